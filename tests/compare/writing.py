"""Spells rows as CSV or as XML. A row is a dictionary from meanings to values, as in values.py."""
import csv
import io
from xml.sax.saxutils import escape, quoteattr

import values

IETF_EXTENSIONS = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext"
SWITCH_IDS = ["remote-id", "relay", "style", "first-port"]


def csv_text(rows, separator, line_end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def attributes(row, meanings, **renamed):
    """The row's values for `meanings`, each under its own name unless it is `renamed`."""
    return "".join(f" {renamed.get(meaning, meaning)}={quoteattr(row[meaning])}"
                   for meaning in meanings if meaning in row)


def rules_xml(row):
    rules = [f"<{name}>{escape(row[name])}</{name}>" for name in ("subnet", "class") if name in row]
    if "port" in row or "circuit-id" in row:
        rules.append(f"<port{attributes(row, ['switch', 'port', 'circuit-id', *SWITCH_IDS], port='name')}/>")
    elif switch := attributes(row, ["switch", *SWITCH_IDS], switch="name"):
        rules.append(f"<switch{switch}/>")
    if client := attributes(row, ["hw-address", "duid"]):
        rules.append(f"<client{client}/>")
    return rules + (["<default/>"] if "default" in row else [])


def element_xml(meaning, value):
    if meaning == values.EXTENSION:
        namespace, name = meaning[1:].split("}")
        return f'<{name} xmlns="{namespace}">{escape(value)}</{name}>'
    namespace = f' xmlns="{IETF_EXTENSIONS}"' if meaning in ("PN", "MP", "STP", "HNP") else ""
    return f"<{meaning}{namespace}>{escape(value)}</{meaning}>"


def address_xml(row):
    elements = [element_xml(meaning, value) for meaning, value in row.items()
                if meaning.isupper() or meaning in ("country", values.EXTENSION)]
    return f"<civicAddress{attributes(row, ['lang'], lang='xml:lang')}>{''.join(elements)}</civicAddress>"


def location_xml(row):
    """The row's "xml", if it has one, is put in as it is."""
    lines = [f"<location{attributes(row, ['id', 'parent', 'what', 'elin'])}>", *rules_xml(row), address_xml(row)]
    if coordinates := attributes(row, ["latitude", "longitude", "radius", "altitude"]):
        lines.append(f"<coordinates{coordinates}/>")
    return "\n    ".join(lines + ([row["xml"]] if "xml" in row else [])) + "\n  </location>"


def locations_xml(children):
    return "<locations>\n" + "".join(f"  {child}\n" for child in children) + "</locations>\n"
