"""Reading tables as people save them.

Bytes become rows of text (`text`, `workbook`), the data and their columns are told from what
surrounds them (`structure`), and their cells become exact numbers (`cells`); `reader` runs these
steps. What a step skips or reinterprets, it says in a note. What has two readings, it refuses with
the row and the option that settles it.
"""
