"""GEOS judges the rows of the commands on tables, on seeded coverages with noise."""
import itertools
import json
import random
import unittest

from osgeo import ogr

from peers_test import ToolTest, features


def coverage(seed, cells, field, noise=0.0):
    """A jittered grid over a square of side 12. With noise, neighbours no longer quite match."""
    rng = random.Random(seed)
    step = 12 / cells
    corners = {(i, j): ((i + rng.uniform(-0.3, 0.3)) * step, (j + rng.uniform(-0.3, 0.3)) * step)
               for i in range(cells + 1) for j in range(cells + 1)}
    rows = []
    for n, (i, j) in enumerate(itertools.product(range(cells), repeat=2)):
        ring = [[round(c + rng.uniform(-noise, noise), 9) for c in corners[key]]
                for key in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]
        rows.append({"type": "Feature", "properties": {field: n},
                     "geometry": {"type": "Polygon", "coordinates": [ring + ring[:1]]}})
    return json.dumps({"type": "FeatureCollection", "features": rows})


def united(rows):
    whole = ogr.Geometry(ogr.wkbPolygon)
    for _, geometry in rows:
        whole = whole.Union(geometry)
    return whole


class Tables(ToolTest):
    def assert_tiling(self, rows):
        for _, geometry in rows:
            self.assertTrue(geometry.IsValid())
        for (_, a), (_, b) in itertools.combinations(rows, 2):
            self.assertTrue(a.Disjoint(b) or a.Touches(b))

    def test_the_rows_of_a_union_tile_both_layers(self):
        for seed in range(3):
            files = self.saved("a.geojson", coverage(seed, 4, "a")), self.saved("b.geojson", coverage(~seed, 3, "b"))
            first, second = (features(self.folder / name) for name in files)
            wanted = {(p["a"], q["b"]): a.Intersection(b).Area() for p, a in first for q, b in second}
            wanted.update({(p["a"], None): a.Difference(united(second)).Area() for p, a in first})
            wanted.update({(None, q["b"]): b.Difference(united(first)).Area() for q, b in second})
            self.oscula("overlay", *files, "--how", "union", "-o", "out.geojson")
            rows = features(self.folder / "out.geojson")
            self.assert_tiling(rows)
            areas = {(row["a"], row["b"]): geometry.Area() for row, geometry in rows}
            self.assertEqual(set(areas), {key for key, area in wanted.items() if area > 0})
            for key, area in areas.items():
                self.assert_close(area, wanted[key], 1e-9, 1e-12)

    def test_clean_leaves_no_overlap_and_no_thin_gap(self):
        for seed, noise in enumerate((1e-3, 1e-6, 2e-9)):
            name = self.saved("a.geojson", coverage(seed, 5, "a", noise))
            self.oscula("clean", name, "-o", "out.geojson")
            self.assert_tiling(features(self.folder / "out.geojson"))
            self.oscula("clean", name, "--min-width", 10 * noise, "-o", "out.geojson")
            rows = features(self.folder / "out.geojson")
            self.assertEqual([row["a"] for row, _ in rows], list(range(25)))
            self.assert_tiling(rows)
            self.assertEqual({polygon.GetGeometryCount() for polygon in ogr.ForceToMultiPolygon(united(rows))}, {1})


if __name__ == "__main__":
    unittest.main()
