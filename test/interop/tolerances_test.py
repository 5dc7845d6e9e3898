"""GEOS judges what the tool writes after --weld, --grid and plain rounding.

OSCULA_TOOL names the executable.
"""
import itertools
import json
import random
import unittest

from osgeo import ogr

from peers_test import ToolTest

WEST, SOUTH = 480_000, 5_400_000


def polygon(corners):
    return "POLYGON ((" + ", ".join(f"{x} {y}" for x, y in corners + corners[:1]) + "))\n"


def noisy_parcels(rng, cells):
    """Squares of 100 m. Each has its own corners along a border, up to 5 cm off in x and y."""
    text = ""
    for i, j in itertools.product(range(cells), repeat=2):
        x, y, corners = WEST + 100 * i, SOUTH + 100 * j, []
        for dx, dy in ((1, 0), (0, 1), (-1, 0), (0, -1)):
            for along in [0, *sorted(rng.sample(range(1, 100), rng.randint(0, 6)))]:
                corners.append((round(x + dx * along + rng.uniform(-0.05, 0.05), 3),
                                round(y + dy * along + rng.uniform(-0.05, 0.05), 3)))
            x, y = x + 100 * dx, y + 100 * dy
        text += polygon(corners)
    return text


def scribble(rng):
    """A ring that crosses itself, with many corners on its own edges."""
    return polygon([(rng.randint(0, 12) / 10, rng.randint(0, 12) / 10) for _ in range(8)])


def numbers(value):
    return [n for item in value for n in numbers(item)] if isinstance(value, list) else [value]


class Tolerances(ToolTest):
    def written(self):
        """A feature that has collapsed has no geometry."""
        features = json.loads((self.folder / "out.geojson").read_text())["features"]
        return [feature["geometry"] for feature in features if feature["geometry"]]

    def valid_and_apart(self):
        polygons = [ogr.CreateGeometryFromJson(json.dumps(geometry)) for geometry in self.written()]
        for geometry in polygons:
            self.assertTrue(geometry.IsValid(), geometry.ExportToWkt())
        for a, b in itertools.combinations(polygons, 2):
            self.assertTrue(not a.Intersects(b) or a.Touches(b), f"{a}\n{b}")
        return polygons

    def assert_tile(self, polygons):
        whole = ogr.Geometry(ogr.wkbPolygon)
        for geometry in polygons:
            whole = whole.Union(geometry)
        self.assertEqual((whole.GetGeometryName(), whole.GetGeometryCount()), ("POLYGON", 1))

    def test_welded_parcels_tile_and_stay_near(self):
        frame = self.saved("frame.wkt", polygon([(0, 0), (10**7, 0), (10**7, 10**7), (0, 10**7)]))
        for seed, grid in itertools.product(range(4), ([], ["--grid", "0.1"])):
            with self.subTest(seed=seed, grid=grid):
                text = noisy_parcels(random.Random(seed), 4)
                self.oscula("clip", self.saved("a.wkt", text), frame, "--weld", 0.2, *grid, "-o", "out.geojson")
                welded = self.valid_and_apart()
                self.assert_tile(welded)
                reach = 0.201 + (0.071 if grid else 0)
                for line, geometry in zip(text.splitlines(), welded, strict=True):
                    near = ogr.CreateGeometryFromWkt(line).Boundary().Buffer(reach)
                    self.assertTrue(near.Contains(geometry.Boundary()))

    def test_rows_of_an_overlay_stay_valid_and_apart(self):
        options = ([], ["--grid", "0.05"], ["--grid", "1/7"], ["--grid", "0.001"], ["--weld", "0.1"])
        for seed, option in itertools.product(range(8), options):
            with self.subTest(seed=seed, option=option):
                rng = random.Random(seed)
                files = [self.saved(name, scribble(rng)) for name in ("a.wkt", "b.wkt")]
                self.oscula("overlay", *files, "--how", "union", *option, "-o", "out.geojson")
                self.assertTrue(self.valid_and_apart())

    def test_a_grid_holds_every_coordinate_of_chords(self):
        disks = self.saved("a.curves", "circle 0 0 2\ncircle 1 0 1\ncircle 3 0 1\n")
        self.oscula("polygonize", disks, "--grid", "0.01", "-o", "out.geojson")
        self.assertGreaterEqual(len(self.valid_and_apart()), 3)
        for geometry in self.written():
            values = numbers(geometry["coordinates"])
            self.assertEqual(values, [round(value, 2) for value in values])


if __name__ == "__main__":
    unittest.main()
