"""Reading tables as people save them.

Bytes become rows of text (`decoding`, `delimited`, `workbook`), the data are told from what
surrounds them (`layout`), the columns are chosen (`columns`) and their cells become exact numbers
(`numerals`, `dates`); `reader` runs these steps. What a step skips or reinterprets, it says in a
note. What has two readings, it refuses with the row and the option that settles it.
"""
