"""The chapters from which the reports are put together."""
