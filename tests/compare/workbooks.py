"""Writes an .xlsx workbook that has one sheet, Rooms."""
import io
import zipfile
from xml.sax.saxutils import escape

import values

RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def relationships(*entries):
    return "<Relationships>" + "".join(f'<Relationship Id="{name}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>'
                                       for name, kind, target in entries) + "</Relationships>"


def cell(text):
    if not text:
        return "<c/>"
    if text == values.FORMULA:
        return f"<c><f>{text[1:]}</f></c>"
    if text == values.DATE:
        return '<c s="1"><v>45352</v></c>'
    if text in ("#N/A", "#REF!"):
        return f'<c t="e"><v>{text}</v></c>'
    if text.isdigit() and text[0] != "0" and len(text) < 10:
        return f"<c><v>{text}</v></c>"
    return f'<c t="inlineStr"><is><t>{escape(text)}</t></is></c>'


def parts_of(rows, hidden, merged):
    """`hidden` has the numbers of rows, from 1, and `merged` ranges such as A2:A3."""
    sheet = "".join(f'<row r="{number}" hidden="{int(number in hidden)}">{"".join(map(cell, row))}</row>'
                    for number, row in enumerate(rows, 1))
    merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merged)
    return {
        "_rels/.rels": relationships(("a", "officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": relationships(("a", "worksheet", "a.xml"), ("s", "sharedStrings", "strings.xml"),
                                                    ("t", "styles", "styles.xml")),
        "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONSHIPS}"><sheets><sheet name="Rooms" r:id="a"/></sheets>'
                           "</workbook>",
        "xl/strings.xml": "<sst/>",
        "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
        "xl/a.xml": f"<worksheet><sheetData>{sheet}</sheetData><mergeCells>{merges}</mergeCells></worksheet>",
    }


def zipped(parts):
    octets = io.BytesIO()
    with zipfile.ZipFile(octets, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return octets.getvalue()
