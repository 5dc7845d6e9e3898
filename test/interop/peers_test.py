"""GEOS, GDAL and ezdxf judge what the tool writes, and ezdxf writes drawings for it to read.

OSCULA_TOOL names the executable. The known cases under OSCULA_SHARED_DIR run too, if it is there.
"""
import csv
import json
import math
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

import ezdxf
import ezdxf.path
from ezdxf.math import BSpline, fit_points_to_cad_cv
from osgeo import gdal, ogr

ogr.UseExceptions()
gdal.SetConfigOption("OGR_ARC_STEPSIZE", "0.25")
csv.field_size_limit(1 << 30)
SHARED = Path(os.environ.get("OSCULA_SHARED_DIR", "absent"))
BOOLEANS = ("union", "intersection", "difference", "xor")


def features(path):
    source = ogr.Open(str(path))
    return [(f.items(), f.GetGeometryRef().Clone()) for f in source.GetLayer()]


def signed_area(points):
    return sum(p.x * q.y - q.x * p.y for p, q in zip(points, points[1:] + points[:1])) / 2


class ToolTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def saved(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def oscula(self, *arguments):
        done = subprocess.run([os.environ["OSCULA_TOOL"], *map(str, arguments), "--json"],
                              cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout)

    def assert_close(self, got, want, relative, slack=0.0):
        self.assertTrue(math.isclose(got, want, rel_tol=relative, abs_tol=slack), f"{got} != {want}")


class Validity(ToolTest):
    def check_booleans(self, files, slack):
        for operation in BOOLEANS:
            with self.subTest(operation=operation):
                exact = self.oscula(operation, *files, "-o", "out.geojson")["area"]
                flat = [geometry for _, geometry in features(self.folder / "out.geojson")]
                self.assertTrue(all(geometry.IsValid() for geometry in flat))
                area = sum(g.GetArea() for g in flat if g.GetDimension() == 2)
                self.assert_close(area, exact, 1e-9, slack)

                self.oscula(operation, *files, "-o", "out.wkt")
                geometry = ogr.CreateGeometryFromWkt((self.folder / "out.wkt").read_text())
                # GEOS sees arcs only as chords, which cross where arcs are tangent.
                if not geometry.HasCurveGeometry(True):
                    self.assertTrue(geometry.IsValid())
                self.assert_close(self.oscula("union", "out.wkt")["area"], exact, 1e-9, slack)

    @unittest.skipUnless((SHARED / "cases").is_dir(), "no known cases")
    def test_known_booleans(self):
        for line in (SHARED / "cases/booleans.jsonl").read_text().splitlines():
            case = json.loads(line)
            with self.subTest(case=case["name"]):
                files = [self.saved(f"{side}.{case['format']}", case[side]) for side in "ab"]
                self.check_booleans(files, 1e-7 * case["union"])

    def test_polygons_a_few_doubles_wide(self):
        for seed in range(25):
            rng = random.Random(seed)
            size = rng.choice([4, 10, 40])

            def loop():
                return "loop " + " ".join(f"{2**52 + rng.randrange(size)} {2**52 + rng.randrange(size)} 0"
                                          for _ in range(12))
            with self.subTest(seed=seed):
                files = [self.saved(f"{side}.curves", loop()) for side in "ab"]
                self.oscula("overlay", *files, "-o", "out.wkt")
                pieces = [ogr.CreateGeometryFromWkt(line)
                          for line in (self.folder / "out.wkt").read_text().splitlines()]
                self.assertTrue(all(piece.IsValid() for piece in pieces))
                self.assertFalse(all(piece.IsEmpty() for piece in pieces))


class Opening(ToolTest):
    LABEL = '=Müller <b>"Жук"</b>\\P'

    def setUp(self):
        super().setUp()
        self.saved("plate.wkt", "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 10 0), CIRCULARSTRING (10 0, 13 3, 10 6), "
                                "(10 6, 0 6, 0 0)), (1 1, 2 1, 2 2, 1 1))\nLINESTRING (0 8, 5 8)\nPOINT (20 20)")
        self.saved("pads.csv", 'x,y,r,net\n5,3,1,"' + self.LABEL.replace('"', '""') + '"\n0,3,0.5,GND\n')
        self.areas = sorted(self.write("out.oscula")["area_by_label"].values())

    def write(self, name, *options):
        return self.oscula("overlay", "plate.wkt", "pads.csv", "--by", "net", "-o", name, *options)

    def check_areas(self, got, relative):
        self.assertEqual(len(got), len(self.areas))
        for own, want in zip(sorted(got), self.areas):
            self.assert_close(own, want, relative)

    def test_gdal_reads_geojson_with_labels(self):
        self.write("out.geojson")
        read = features(self.folder / "out.geojson")
        self.check_areas([g.GetArea() for _, g in read if g.GetDimension() == 2], 1e-12)
        self.assertEqual({fields["pads"] for fields, _ in read}, {None, "GND", self.LABEL})
        self.assertEqual(sorted(g.GetDimension() for _, g in read)[:3], [0, 1, 2])

    def test_gdal_reads_csv_with_true_arcs(self):
        self.write("out.csv", "--geometry")
        read = features(self.folder / "out.csv")
        self.check_areas([g.GetLinearGeometry().GetArea() for _, g in read], 1e-5)
        self.assertIn("'" + self.LABEL, [fields["pads"] for fields, _ in read])

    def test_ezdxf_and_gdal_read_dxf(self):
        self.write("out.dxf")
        document = ezdxf.readfile(self.folder / "out.dxf")
        audit = document.audit()
        self.assertEqual((audit.errors, audit.fixes), ([], []))
        by_layer = {}
        for entity in document.modelspace():
            if entity.dxftype() == "CIRCLE" or entity.dxftype() == "LWPOLYLINE" and entity.closed:
                area = abs(signed_area(list(ezdxf.path.make_path(entity).flattening(1e-5))))
                by_layer.setdefault(entity.dxf.layer, []).append(area)
        self.check_areas([2 * max(rings) - sum(rings) for rings in by_layer.values()], 1e-3)
        self.assertIn("plate + _Müller _b__Жук___b__P", by_layer)

        listing = subprocess.run(["ogrinfo", "-al", "-so", self.folder / "out.dxf"],
                                 capture_output=True, text=True, check=True)
        self.assertIn(f"Feature Count: {len(document.modelspace())}", listing.stdout)
        self.assertEqual(listing.stderr, "")
        length = sum(g.Length() for _, g in features(self.folder / "out.dxf") if g.GetDimension() == 1)
        outlines = 25 + 3 * math.pi + 2 + math.sqrt(2) + 2 * 2 * math.pi + 2 * (math.pi / 2 + 1) + math.pi / 2
        self.assert_close(length, outlines + 5, 1e-4)


class Drawings(ToolTest):
    def area_of(self, document, *options, **saving):
        document.saveas(self.folder / "in.dxf", **saving)
        return self.oscula("union", "in.dxf", *options)

    def test_every_version_as_text_and_binary(self):
        for version in ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018"):
            for form in ("asc", "bin"):
                with self.subTest(version=version, form=form):
                    document = ezdxf.new(version)
                    document.encoding = "cp1251"
                    space = document.modelspace()
                    cut = {"layer": "Рез 漢"}
                    space.add_polyline2d([(0, 0, 0), (4, 0, 1), (4, 2, 0), (0, 2, 0)], format="xyb",
                                         close=True, dxfattribs=cut)
                    space.add_circle((-2, 1), 0.5, dxfattribs={**cut, "extrusion": (0, 0, -1)})
                    space.add_circle((20, 0), 1)
                    document.layout().add_circle((0, 0), 50, dxfattribs=cut)
                    result = self.area_of(document, "--layer", "Рез 漢", fmt=form)
                    self.assert_close(result["area"], 8 + math.pi / 2 - math.pi / 4, 1e-12)
                    self.assertEqual(result["holes"], 1)

    def test_random_inserts_against_their_explosion(self):
        for seed in range(12):
            rng = random.Random(seed)

            def insert(into, name):
                scale = rng.uniform(0.5, 2)
                return into.add_blockref(name, (rng.uniform(-9, 9), rng.uniform(-9, 9), 1), dxfattribs={
                    "rotation": rng.uniform(-400, 400), "xscale": rng.choice([-1, 1]) * scale,
                    "yscale": rng.choice([-1, 1, 1.5]) * scale,
                    "extrusion": rng.choice([(0, 0, 1), (0, 0, -1), (1, 2, 3)])})
            document = ezdxf.new()
            part = document.blocks.new("part", base_point=(1, 2))
            outline = part.add_lwpolyline([(0, 0, 0.3), (4, 0, -0.2), (5, 3, 0), (0, 2, 1.2)], format="xyb", close=True)
            inner = insert(document.blocks.new("pair", base_point=(-3, 1)), "part")
            outer = insert(document.modelspace(), "pair")
            points = [p for edge in outline.virtual_entities()
                      for p in (self.oriented(edge, outline) if edge.dxftype() == "ARC" else [edge.dxf.start])]
            points = list((inner.matrix44() * outer.matrix44()).transform_vertices(points))
            self.saved("expected.wkt", "POLYGON ((" + ", ".join(f"{p.x} {p.y}" for p in points + points[:1]) + "))")
            with self.subTest(seed=seed):
                self.assert_close(self.area_of(document)["area"], abs(signed_area(points)), 1e-4)
                self.assertLess(self.oscula("xor", "in.dxf", "expected.wkt")["area"], 1e-4 * abs(signed_area(points)))

    @staticmethod
    def oriented(arc, polyline):
        points = list(arc.flattening(1e-6))
        starts_here = any(points[0].isclose((x, y)) and b > 0 for x, y, b in polyline.get_points("xyb"))
        return points if starts_here else points[::-1]

    def test_splines_and_ellipses(self):
        corners = [(0, 0), (3, -1), (7, 2), (6, 6), (2, 4), (-1, 5)]
        makers = {
            "rational": lambda s: s.add_rational_spline(corners, [1, 3, 0.5, 2, 1, 1], degree=4).construction_tool(),
            "periodic": lambda s: self.periodic(s, corners),
            "fit": lambda s: s.add_spline(corners) and fit_points_to_cad_cv(corners, [(1, -1), (-1, 0)]),
            "ellipse": lambda s: s.add_ellipse((1, 2), (3, 4), 0.3, 5, 2, dxfattribs={"extrusion": (0, 0, -1)}),
        }
        for name, make in makers.items():
            with self.subTest(name):
                document = ezdxf.new()
                space = document.modelspace()
                points = list(make(space).flattening(1e-6))
                if name == "fit":
                    space[0].dxf.start_tangent, space[0].dxf.end_tangent = (1, -1), (-1, 0)
                if name != "periodic":
                    space.add_line(points[-1], points[0])
                self.saved("expected.wkt",
                           "POLYGON ((" + ", ".join(f"{p.x} {p.y}" for p in points + points[:1]) + "))")
                result = self.area_of(document)
                self.assertEqual(sum(result["drawings"][0]["approximated"].values()), 1)
                self.assertLess(self.oscula("xor", "in.dxf", "expected.wkt")["area"], 1e-4 * result["area"])

    @staticmethod
    def periodic(space, corners):
        spline = space.add_spline()
        spline.set_closed([(x, y, 0) for x, y in corners])
        return BSpline(spline.control_points, 4, spline.knots)

    @unittest.skipUnless((SHARED / "data/dxf").is_dir(), "no real drawings")
    def test_real_drawings_survive_a_round_trip(self):
        for path in sorted((SHARED / "data/dxf").iterdir()):
            with self.subTest(path.name):
                before = self.oscula("union", path, "-o", "out.dxf")
                self.assertFalse(ezdxf.readfile(self.folder / "out.dxf").audit().has_errors)
                self.assert_close(self.oscula("union", "out.dxf")["area"], before["area"], 1e-9)


if __name__ == "__main__":
    unittest.main()
