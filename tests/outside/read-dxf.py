"""Prints what ezdxf reads in a drawing, as JSON."""
import json
import sys

import ezdxf
from ezdxf.lldxf.encoding import decode_dxf_unicode

drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
space = drawing.modelspace()
print(json.dumps({
    "faults": [entry.message for entry in audit.errors + audit.fixes],
    "layers": [layer.dxf.name for layer in drawing.layers],
    "circles": [{"layer": c.dxf.layer, "numbers": [*c.dxf.center, c.dxf.radius, c.dxf.thickness]} for c in space.query("CIRCLE")],
    "texts": [decode_dxf_unicode(text.plain_text()).encode("utf-16", "surrogatepass").decode("utf-16") for text in space.query("TEXT")],
}))
