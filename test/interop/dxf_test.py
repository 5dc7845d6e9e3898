"""GDAL and ezdxf write hatches and solids, and say what they mean. OSCULA_TOOL names the tool."""
import math
import random
import unittest

import ezdxf
import ezdxf.path
from osgeo import gdal, ogr

from peers_test import ToolTest, features


def polygon_of(points):
    ring = ogr.Geometry(ogr.wkbLinearRing)
    for point in [*points, points[0]]:
        ring.AddPoint_2D(round(point.x, 9), round(point.y, 9))
    polygon = ogr.Geometry(ogr.wkbPolygon)
    polygon.AddGeometry(ring)
    return polygon


def add_random_edges(edges, rng):
    """A curve of any kind and direction, closed by lines through the origin."""
    start = rng.uniform(0, 360)
    end = start + rng.uniform(20, 300)
    ccw = rng.random() < 0.5
    kind = rng.choice(("arc", "ellipse", "spline"))
    if kind == "arc":
        curve = edges.add_arc((0, 0), 4, start, end % 360, ccw)
    elif kind == "ellipse":
        curve = edges.add_ellipse((0, 0), (3, rng.uniform(-3, 3)), 0.6, start, end % 360, ccw)
    else:
        curve = edges.add_spline(control_points=[(4, 0), (5, 3), (3, 5), (0, 4)],
                                 weights=[1, rng.uniform(0.5, 2), 1, 1], degree=3)
    if kind == "spline":
        first, last = curve.control_points[0], curve.control_points[-1]
    else:
        tool = curve.construction_tool()
        first, last = (tool.start_point, tool.end_point)[::1 if ccw else -1]
    edges.add_line(last, (0, 0))
    edges.add_line((0, 0), first)


class Areas(ToolTest):
    def assert_reads_as(self, wanted, share):
        self.oscula("union", "in.dxf", "-o", "out.geojson")
        got = ogr.Geometry(ogr.wkbMultiPolygon)
        for _, geometry in features(self.folder / "out.geojson"):
            got = got.Union(geometry)
        self.assertLessEqual(got.SymDifference(wanted).GetArea(), share * wanted.GetArea())

    def test_polygons_that_gdal_writes(self):
        shapes = ["POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,1 8,8 8,8 1,1 1))",
                  "POLYGON((9 0,12 0,9 9,9 0))", "POLYGON((1 1,4 1,4 4,1 1))",
                  "MULTIPOLYGON(((20 0,21 0,21 1,20 0)),((5 0.2,6 0.2,6 0.7,5 0.2)))"]
        rows = "".join(f'"{wkt}",0\n' for wkt in shapes)
        self.saved("in.csv", "WKT,Layer\n" + rows)
        gdal.VectorTranslate(str(self.folder / "in.dxf"), str(self.folder / "in.csv"),
                             selectFields=["Layer"])
        wanted = ogr.Geometry(ogr.wkbMultiPolygon)
        for wkt in shapes:
            wanted = wanted.Union(ogr.CreateGeometryFromWkt(wkt))
        self.assert_reads_as(wanted, 0)

    def test_random_hatches_in_blocks(self):
        for seed in range(24):
            with self.subTest(seed=seed):
                rng = random.Random(seed)
                document = ezdxf.new(rng.choice(("R2000", "R2018")))
                normal = rng.choice(((0, 0, 1), (0, 0, -1), (1, 2, 3)))
                hatch = document.blocks.new("part").add_hatch(
                    dxfattribs={"extrusion": normal, "elevation": (0, 0, 2)})
                if seed % 2:
                    hatch.set_pattern_fill("ANSI31")
                hatch.set_seed_points([(50, 50)])
                add_random_edges(hatch.paths.add_edge_path(), rng)
                hatch.paths.add_polyline_path([(-9, -9, 0.3), (9, -9, 0), (9, 9, -0.1), (-9, 9, 0)])
                insert = document.modelspace().add_blockref("part", (3, 1), dxfattribs={
                    "rotation": rng.uniform(0, 360), "xscale": rng.choice((1, -1, 2))})
                document.saveas(self.folder / "in.dxf", fmt=rng.choice(("asc", "bin")))
                inner, outer = (polygon_of(list(path.transform(insert.matrix44()).flattening(1e-3)))
                                for path in ezdxf.path.from_hatch(hatch))
                self.assert_reads_as(outer.SymDifference(inner), 1e-3)

    def test_an_mpolygon_with_its_offset(self):
        document = ezdxf.new()
        polygon = document.modelspace().add_mpolygon(dxfattribs={"offset_vector": (5, 1)})
        polygon.paths.add_polyline_path([(0, 0), (4, 0), (0, 3)])
        document.saveas(self.folder / "in.dxf")
        self.assert_reads_as(ogr.CreateGeometryFromWkt("POLYGON((5 1,9 1,5 4,5 1))"), 0)

    def test_solids_traces_and_faces(self):
        for kind in ("solid", "trace", "3dface"):
            with self.subTest(kind=kind):
                document = ezdxf.new("R12")
                corners = [(1, 0), (5, 0), (4, 3), (2, 2)]
                if kind != "3dface":
                    corners[2:] = corners[:1:-1]
                attributes = {} if kind == "3dface" else {"extrusion": (0, 0, -1)}
                entity = getattr(document.modelspace(), "add_" + kind)(corners, attributes)
                document.saveas(self.folder / "in.dxf")
                self.assert_reads_as(polygon_of(entity.wcs_vertices()), 0)

    def test_a_hatch_on_its_boundary_adds_no_face(self):
        document = ezdxf.new()
        space = document.modelspace()
        arc = space.add_arc((1, 2), 3, 12.3, 234.5)
        space.add_line(arc.start_point, arc.end_point)
        edges = space.add_hatch().paths.add_edge_path()
        edges.add_arc((1, 2), 3, 12.3, 234.5, ccw=False)
        edges.add_line(arc.start_point.round(12), arc.end_point.round(12))
        document.saveas(self.folder / "in.dxf")
        sweep = math.radians(234.5 - 12.3)
        self.assert_close(self.oscula("union", "in.dxf")["area"], 4.5 * (sweep - math.sin(sweep)), 1e-9)
        self.assertEqual(self.oscula("arrange", "in.dxf")["faces"], 2)


if __name__ == "__main__":
    unittest.main()
