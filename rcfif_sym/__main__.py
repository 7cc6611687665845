"""`python -m rcfif_sym` is the `rcfif` command."""

from rcfif_sym.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
