"""From a workbook to rows.

Calamine reads the cells, but unpacks a sheet into a full rectangle, gives errors and unsaved
formulas as empty cells, and rounds and wraps times. A `survey` of each format finds those first.
"""
