"""The report: one document, computed in the run and written as Markdown, HTML and LaTeX."""
