"""GDAL and ezdxf open the tables that the tool writes. OSCULA_TOOL names the executable."""
import json
import unittest
from xml.etree import ElementTree

import ezdxf
from osgeo import ogr

from peers_test import ToolTest, features

PROPERTIES = {"name": 'Åre "1"', "code": "007", "big": 2**53 + 1, "share": 0.25, "ok": True, "layer": "cut"}
GEOMETRIES = [
    {"type": "Polygon", "coordinates": [[[0, 0, 5], [4, 0, 5], [0, 3, 5], [0, 0, 5]]]},
    {"type": "LineString", "coordinates": [[9, 0, 1], [5, 0, 2], [5, 4, 3]]},
    {"type": "MultiPoint", "coordinates": [[7, 7, 1], [8, 8, 2]]},
]


class Tables(ToolTest):
    def setUp(self):
        super().setUp()
        self.saved("in.geojson", json.dumps({
            "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:25832"}},
            "features": [{"type": "Feature", "id": 10 + i, "properties": PROPERTIES, "geometry": geometry}
                         for i, geometry in enumerate(GEOMETRIES)]}))
        self.saved("all.wkt", "POLYGON ((-1 -1, 20 -1, 20 20, -1 20, -1 -1))")
        self.wanted = [ogr.CreateGeometryFromJson(json.dumps(g)).ExportToIsoWkt() for g in GEOMETRIES]

    def written(self, name, *options):
        self.oscula("clip", "in.geojson", "all.wkt", "-o", name, *options)
        return self.folder / name

    def code_of_system(self, path):
        source = ogr.Open(str(path))
        return source.GetLayer().GetSpatialRef().GetAuthorityCode(None)

    def test_geojson_keeps_all(self):
        for path in (self.written("out.geojson"), self.written("out.geojsonl"),
                     f"/vsigzip/{self.written('out.geojson.gz')}"):
            with self.subTest(path):
                read = features(path)
                self.assertEqual([fields for fields, _ in read], [PROPERTIES] * 3)
                self.assertEqual([g.ExportToIsoWkt() for _, g in read], self.wanted)
        self.assertEqual(self.code_of_system(self.folder / "out.geojson"), "25832")

    def test_csv_has_its_system_beside_it(self):
        path = self.written("out.csv", "--geometry")
        read = features(path)
        self.assertEqual([g.ExportToIsoWkt() for _, g in read], self.wanted)
        self.assertEqual([(f["name"], f["area"], f["length"]) for f, _ in read],
                         [('Åre "1"', "6", "0"), ('Åre "1"', "0", "8"), ('Åre "1"', "0", "0")])
        self.assertEqual(self.code_of_system(path), "25832")

    def test_wkb_is_what_gdal_makes_of_the_wkt(self):
        self.saved("arcs.wkt", "GEOMETRYCOLLECTION ZM (CURVEPOLYGON ZM (COMPOUNDCURVE ZM ((1 1 0 0, 3 1 2 2), "
                               "CIRCULARSTRING ZM (3 1 2 2, 2 2 1 1, 1 1 0 0))), POINT ZM (9 9 9 9))")
        for source in ("in.geojson", "arcs.wkt"):
            for name in ("out.wkt", "out.wkb"):
                self.oscula("clip", source, "all.wkt", "-o", name)
            lines = (self.folder / "out.wkt").read_text().splitlines()
            self.assertEqual((self.folder / "out.wkb").read_bytes(),
                             b"".join(ogr.CreateGeometryFromWkt(line).ExportToIsoWkb(ogr.wkbNDR) for line in lines))

    def test_dxf_has_layers_heights_and_marked_paths(self):
        document = ezdxf.readfile(self.written("out.dxf"))
        audit = document.audit()
        self.assertEqual((audit.errors, audit.fixes), ([], []))
        ring, path, *points = document.modelspace()
        self.assertEqual((ring.dxf.layer, ring.dxf.elevation, ring.has_xdata("OSCULA")), ("cut", 5, False))
        self.assertEqual([list(p) for p in path.points()], GEOMETRIES[1]["coordinates"])
        self.assertEqual(list(path.get_xdata("OSCULA")), [(1000, "path")])
        self.assertEqual([list(p.dxf.location) for p in points], GEOMETRIES[2]["coordinates"])

    def test_svg_is_well_formed(self):
        titles = ElementTree.parse(self.written("out.svg")).findall(".//{*}title")
        self.assertEqual([PROPERTIES["name"] in title.text for title in titles], [True] * 3)


if __name__ == "__main__":
    unittest.main()
