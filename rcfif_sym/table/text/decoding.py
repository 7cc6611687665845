"""From bytes to text."""

import codecs
import re
from contextlib import suppress

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import folded

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("cp932", "gb18030", "cp949", "cp950", "koi8_r", "cp866", "cp850", "mac_roman"),
)
_HEAD_BYTES = 1 << 16
#: Western European text has its accents one or two at a time.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]")
#: Byte-order marks left by joining files, marks of no width, and the end-of-file mark of DOS.
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\x1a]")
_BINARY = re.compile("[\x00-\x06]")


def decode(content: bytes, options: Options, notes: list[str]) -> str:
    """The text of a file. A guess of the code page can change names, but never a digit."""
    encoding = options.encoding or _unicode_form(content)
    guessed = encoding is None
    encoding = encoding or _code_page(content[:_HEAD_BYTES], options.column_names)
    try:
        text = content.decode(encoding, "replace" if guessed else "strict")
    except UnicodeDecodeError as error:
        row = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"row {row} is not {encoding} text: the file is damaged, or needs another --encoding"
        ) from error
    except (LookupError, ValueError) as error:
        raise InputError(f"--encoding {quoted(encoding)} is not a text encoding") from error
    if binary := _BINARY.search(text):
        row = text.count("\n", 0, binary.start()) + 1
        raise InputError(
            f"row {row} holds the control byte {ord(binary[0])}: the file is damaged, or is binary"
            " data and not a text table or a workbook"
        )
    if guessed:
        notes.append(f"the text is not UTF-8; read it as {encoding} (--encoding chooses another)")
    return _INVISIBLE.sub("", text)


def _unicode_form(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16 every digit has a zero byte, always on the same side.
    head = content[:_HEAD_BYTES]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    with suppress(UnicodeDecodeError):
        content.decode()
        return "utf-8"
    return None


def _code_page(head: bytes, names: list[str]) -> str:
    """The code page that spells the columns asked for; else the likeliest one."""
    if wanted := [folded(name) for name in names if not name.isascii()]:
        for page in _CODE_PAGES:
            text = folded(head.decode(page, "replace"))
            if all(name in text for name in wanted):
                return page
    if _OTHER_SCRIPT.search(head):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][@-\xff]*", head))
        if best := from_bytes(words, cp_isolation=list(_CODE_PAGES)).best():
            return best.encoding
    return _CODE_PAGES[0]
