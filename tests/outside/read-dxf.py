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
    "release": drawing.acad_release,
    "unit": ezdxf.units.decode(drawing.units),
    "layers": [layer.dxf.name for layer in drawing.layers],
    "circles": [
        {"layer": circle.dxf.layer, "numbers": [*circle.dxf.center, circle.dxf.radius, circle.dxf.thickness]}
        for circle in space.query("CIRCLE")
    ],
    "polylines": [
        {
            "layer": line.dxf.layer,
            "closed": line.closed,
            "corners": [number for corner in line.vertices_in_wcs() for number in corner],
            "thickness": line.dxf.thickness,
        }
        for line in space.query("LWPOLYLINE")
    ],
    "lines": [{"layer": line.dxf.layer, "ends": [*line.dxf.start, *line.dxf.end]} for line in space.query("LINE")],
    "turns": [text.dxf.rotation for text in space.query("TEXT")],
    "texts": [decode_dxf_unicode(text.plain_text()) for text in space.query("TEXT")],
}))
