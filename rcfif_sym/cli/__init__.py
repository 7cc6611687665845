"""The `rcfif` command: one module per subcommand."""
