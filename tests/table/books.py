"""Small workbooks in each format, from `{(row, column): value}` with rows and columns from 0.

A value is a number, a text, the error "#REF!", or a pair of a number of days and its format.
"""

import io
import zipfile
from struct import pack

import openpyxl
import xlwt

ERROR = "#REF!"


def grid(*rows):
    return {(i, j): value for i, row in enumerate(rows) for j, value in enumerate(row)}


def zipped(parts):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def rewritten(content, change, name="xl/worksheets/sheet1.xml"):
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = {each: archive.read(each) for each in archive.namelist()}
    return zipped(parts | {name: change(parts[name].decode())})


def csv(cells):
    return "".join(f"{value}{',' if j == 0 else chr(10)}" for (_, j), value in cells.items())


def xlsx(cells):
    book = openpyxl.Workbook()
    for (i, j), value in cells.items():
        value, form = value if isinstance(value, tuple) else (value, "General")
        book.active.cell(i + 1, j + 1, value).number_format = form
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls(cells):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    for (i, j), value in cells.items():
        value, form = value if isinstance(value, tuple) else (value, "General")
        if value == ERROR:
            sheet.row(i).set_cell_error(j, ERROR)
        else:
            sheet.write(i, j, value, xlwt.easyxf(num_format_str=form))
    book.save(content := io.BytesIO())
    return content.getvalue()


def xlsb(cells):
    def record(kind, body=b""):
        head = [kind] if kind < 128 else [kind & 127 | 128, kind >> 7]
        return bytes([*head, len(body)]) + body

    def text(words):
        return pack("<I", len(words)) + words.encode("utf-16-le")

    forms = sorted({value[1] for value in cells.values() if isinstance(value, tuple)})
    styles = record(615, pack("<I", len(forms)))
    styles += b"".join(record(44, pack("<H", n) + text(f)) for n, f in enumerate(forms, 164))
    styles += record(617, pack("<I", len(forms) + 1))
    styles += b"".join(record(47, pack("<HH12x", 0, n)) for n in (0, *range(164, 164 + len(forms))))
    sheet = record(129) + record(148, bytes(16)) + record(145)
    for (i, j), value in sorted(cells.items()):
        value, style = (value[0], forms.index(value[1]) + 1) if type(value) is tuple else (value, 0)
        if isinstance(value, str):
            kind, body = (3, b"\x17") if value == ERROR else (6, text(value))
        else:
            kind, body = 5, pack("<d", value)
        sheet += record(0, pack("<I", i)) + record(kind, pack("<II", j, style) + body)
    book = record(156, bytes(8) + text("r1") + text("Sheet")) + record(144) + record(132)
    link = '<Relationship Id="r1" Target="worksheets/sheet1.bin" Type="{}/worksheet"/>'
    main = '<Relationship Id="r1" Target="xl/workbook.bin" Type="{}/officeDocument"/>'
    links = "<Relationships>{}</Relationships>".format
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    return zipped(
        {
            "_rels/.rels": links(main.format(kinds)),
            "xl/_rels/workbook.bin.rels": links(link.format(kinds)),
            "xl/workbook.bin": book,
            "xl/styles.bin": styles,
            "xl/worksheets/sheet1.bin": sheet + record(146),
        }
    )


def ods(cells):
    def cell(value):
        kind, shown = f'office:value-type="float" office:value="{value}"', ""
        if isinstance(value, tuple):
            minutes, seconds = divmod(abs(value[0]) * 86400, 60)
            span = f"{'-' * (value[0] < 0)}PT{minutes // 60:.0f}H{minutes % 60:.0f}M{seconds:.6f}S"
            kind = f'office:value-type="time" office:time-value="{span}"'
        elif isinstance(value, str):
            kind = 'office:value-type="string"' + ' office:string-value=""' * (value == ERROR)
            shown = f"<text:p>{value}</text:p>"
            if value.startswith("="):
                kind, shown = f'table:formula="of:{value}"', ""
        return f"<table:table-cell {kind}>{shown}</table:table-cell>"

    def spread(items, gap):
        places = sorted(items)
        skipped = (place - before - 1 for before, place in zip([-1, *places], places, strict=False))
        return "".join(
            gap.format(n) * (n > 0) + items[at] for n, at in zip(skipped, places, strict=True)
        )

    rows = {}
    for (i, j), value in cells.items():
        rows.setdefault(i, {})[j] = cell(value)
    blank = '<table:table-cell table:number-columns-repeated="{}"/>'
    row = "<table:table-row{}>{}</table:table-row>".format
    lines = {i: row("", spread(line, blank)) for i, line in rows.items()}
    table = spread(lines, row(' table:number-rows-repeated="{}"', "<table:table-cell/>"))
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )
