"""GDAL's own bindings and SQLite write files for the tool, and judge those that it writes.

OSCULA_TOOL names the executable.
"""
import http.server
import json
import math
import os
import random
import resource
import signal
import sqlite3
import struct
import subprocess
import threading
import time
import unittest
import zipfile
from contextlib import closing
from unittest import mock

from osgeo import ogr, osr

from peers_test import ToolTest, features

DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".fgb": "FlatGeobuf", ".gml": "GML"}
TYPES = {str: ogr.OFTString, int: ogr.OFTInteger64, float: ogr.OFTReal, list: ogr.OFTStringList}


def square(x, y=0, side=1):
    return f"POLYGON (({x} {y}, {x + side} {y}, {x + side} {y + side}, {x} {y + side}, {x} {y}))"


def system(code):
    result = osr.SpatialReference()
    result.ImportFromEPSG(code)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


class GdalTest(ToolTest):
    def layer(self, name, rows, code=None):
        """Writes pairs of properties and WKT."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        dataset = ogr.GetDriverByName(DRIVERS[path.suffix]).CreateDataSource(str(path))
        options = ["SPATIAL_INDEX=NO"] if path.suffix == ".fgb" else []
        layer = dataset.CreateLayer(path.stem, code and system(code), options=options)
        for key, value in rows[0][0].items():
            layer.CreateField(ogr.FieldDefn(key, TYPES[type(value)]))
        layer.StartTransaction()
        for properties, wkt in rows:
            feature = ogr.Feature(layer.GetLayerDefn())
            for key, value in properties.items():
                feature[key] = value
            feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
            layer.CreateFeature(feature)
        layer.CommitTransaction()
        return name

    def copy(self, source, target, *options):
        self.oscula("clip", source, self.saved("all.wkt", square(-1e8, -1e8, 2e8)), "-o", target, *options)
        return features(self.folder / target)

    def files(self):
        return {path: path.read_bytes() for path in self.folder.iterdir()}

    def refusal(self, *arguments, **options):
        done = subprocess.run([os.environ["OSCULA_TOOL"], *arguments], cwd=self.folder,
                              capture_output=True, text=True, check=False, **options)
        self.assertGreater(done.returncode, 0)
        return done.stderr


class Formats(GdalTest):
    def test_fields_and_doubles_pass_between_all_formats(self):
        rows = [({"name": "Gent", "big": 2**53 + 1, "share": 0.25}, square(500000.1, 5540000.7)),
                ({"name": "Aalst", "big": 7, "share": None}, square(499000.3, 5540000.9))]
        for first in (".gpkg", ".shp", ".fgb"):
            source = self.layer("in" + first, rows, 25832)
            for second in (".gpkg", ".shp", ".fgb", ".shp.zip"):
                with self.subTest(first=first, second=second):
                    copied = self.copy(source, "out" + second)
                    self.assertEqual(len(copied), len(rows))
                    for (got, geometry), (want, wkt) in zip(copied, rows):
                        self.assertEqual({key: got[key] for key in want}, want)
                        self.assertTrue(geometry.SymDifference(ogr.CreateGeometryFromWkt(wkt)).IsEmpty())
                    dataset = ogr.Open(str(self.folder / ("out" + second)))
                    self.assertEqual(dataset.GetLayer().GetSpatialRef().GetAuthorityCode(None), "25832")

    def test_lists_become_json(self):
        self.copy(self.layer("in.gml", [({"tags": ["a", 'b"']}, square(0))]), "out.geojson")
        written = json.loads((self.folder / "out.geojson").read_text())
        self.assertEqual(written["features"][0]["properties"]["tags"], ["a", 'b"'])

    def test_arcs_stay_arcs(self):
        source = self.layer("in.gpkg", [({}, "CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))")])
        self.oscula("clip", source, self.saved("half.wkt", square(2, -5, 10)), "-o", "out.gpkg")
        (_, geometry), = features(self.folder / "out.gpkg")
        self.assertTrue(geometry.HasCurveGeometry(True))
        self.assert_close(self.oscula("union", "out.gpkg")["area"], 2 * math.pi, 1e-14)

    def test_a_hole_that_runs_the_wrong_way_is_a_hole(self):
        ring = "POLYGON ((0 0, 0 3, 3 3, 3 0, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))"
        path = self.folder / self.layer("in.shp", [({}, ring)])
        data = path.read_bytes()
        hole = struct.iter_unpack("16s", data[-80:])
        path.write_bytes(data[:-80] + b"".join(corner for corner, in reversed(list(hole))))
        self.assertEqual(self.oscula("union", path)["area"], 8)

    def test_archives_with_folders(self):
        self.layer("2020/lots.shp", [({}, square(0, side=2))])
        self.layer("2024/lots.shp", [({}, square(0, side=3))])
        with zipfile.ZipFile(self.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(self.folder.glob("20*/*")):
                archive.write(path, path.relative_to(self.folder))
            archive.writestr("__MACOSX/2020/._lots.shp", "other things")
        self.assertIn("'2020/lots', '2024/lots'", self.refusal("union", "a.zip"))
        self.assertEqual(self.oscula("union", "a.zip", "--layer", "2024/lots")["area"], 9)

    def test_a_changed_byte_in_an_archive_is_found(self):
        self.layer("a.shp", [({}, square(0, side=3))])
        for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            with zipfile.ZipFile(self.folder / "a.zip", "w", method, compresslevel=0) as archive:
                for extension in ("shp", "shx", "dbf"):
                    archive.write(self.folder / f"a.{extension}", f"a.{extension}")
            self.assertEqual(self.oscula("union", "a.zip")["area"], 9)
            head, _, tail = (self.folder / "a.zip").read_bytes().partition(struct.pack("<3d", 3, 3, 3))
            (self.folder / "a.zip").write_bytes(head + struct.pack("<3d", 3, 4, 3) + tail)
            self.assertIn("damaged", self.refusal("union", "a.zip"))

    def test_a_full_disk_leaves_the_old_files(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

        self.layer("few.gpkg", [({}, square(0))], 4326)
        self.saved("many.wkt", "\n".join(square(i / 4, side=1 / 8) for i in range(300)))
        for name in ("a.shp", "a.gpkg", "a.fgb", "a.shp.zip", "a.gml", "a.kml"):
            self.copy("few.gpkg", name)
            before = self.files()
            self.assertIn(name, self.refusal("union", "many.wkt", "-o", name, preexec_fn=limit_files))
            self.assertEqual(self.files(), before)

    def test_reprojection_agrees(self):
        source = self.layer("in.gpkg", [({}, square(9, 50))], 4326)
        (_, got), = self.copy(source, "out.gpkg", "--crs", "EPSG:31467")
        want = ogr.CreateGeometryFromWkt(square(9, 50))
        want.Transform(osr.CoordinateTransformation(system(4326), system(31467)))
        self.assertLess(got.SymDifference(want).GetArea(), 1e-3)


class GeoPackages(GdalTest):
    def points(self, count):
        rng = random.Random(count)
        points = [(rng.uniform(0, 100), rng.uniform(0, 100)) for _ in range(count)]
        self.saved("in.wkt", "".join(f"POINT ({x} {y})\n" for x, y in points))
        return points

    def check_index(self, count):
        with closing(sqlite3.connect(self.folder / "out.gpkg")) as database:
            self.assertEqual(database.execute("SELECT rtreecheck('rtree_out_geom')").fetchone(), ("ok",))
            self.assertEqual(database.execute("SELECT count(*) FROM rtree_out_geom").fetchone(), (count,))

    def test_the_index_finds_features_and_follows_edits(self):
        for count in (1, 51, 52, 3000):
            points = self.points(count)
            self.copy("in.wkt", "out.gpkg")
            self.check_index(count)
            dataset = ogr.Open(str(self.folder / "out.gpkg"), update=True)
            layer = dataset.GetLayer()
            self.assertTrue(layer.TestCapability(ogr.OLCFastSpatialFilter))
            layer.SetSpatialFilterRect(10, 20, 60, 50)
            self.assertEqual(sorted(f.GetFID() for f in layer),
                             [i + 1 for i, (x, y) in enumerate(points) if 10 <= x <= 60 and 20 <= y <= 50])
            moved = layer.GetFeature(1)
            moved.SetGeometry(ogr.CreateGeometryFromWkt("POINT (-5 -5)"))
            layer.SetFeature(moved)
            moved.SetFID(ogr.NullFID)
            layer.CreateFeature(moved)
            layer.SetSpatialFilterRect(-6, -6, -4, -4)
            self.assertEqual(sorted(f.GetFID() for f in layer), [1, count + 1])
            layer.DeleteFeature(1)
            del layer, dataset
            self.check_index(count)

    def test_a_file_that_is_open_elsewhere_is_left_alone(self):
        self.points(1)
        self.layer("out.gpkg", [({}, square(0))])
        with closing(sqlite3.connect(self.folder / "out.gpkg")) as database:
            database.executescript("PRAGMA journal_mode=WAL; CREATE TABLE mine (a)")
            self.assertIn("another program has it open", self.refusal("union", "in.wkt", "-o", "out.gpkg"))

    def test_a_signal_leaves_the_old_file_and_no_other(self):
        self.points(50000)
        self.layer("out.gpkg", [({}, square(0))])
        self.saved("all.wkt", square(0, side=100))
        before = self.files()
        with subprocess.Popen([os.environ["OSCULA_TOOL"], "clip", "in.wkt", "all.wkt", "-o", "out.gpkg"],
                              cwd=self.folder, stderr=subprocess.DEVNULL) as run:
            while run.poll() is None and len(os.listdir(self.folder)) == len(before):
                time.sleep(0.001)
            run.send_signal(signal.SIGTERM)
        self.assertNotEqual(run.returncode, 0)
        self.assertEqual(self.files(), before)


class Network(GdalTest):
    """Nothing may reach a server of the test's own."""

    def setUp(self):
        super().setUp()
        self.requests = requests = []

        class Handler(http.server.BaseHTTPRequestHandler):
            def log_message(self, *_):
                requests.append(self.requestline)

        server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.url = f"http://127.0.0.1:{server.server_port}"
        environment = mock.patch.dict(os.environ, no_proxy="127.0.0.1", PROJ_NETWORK="ON",
                                      PROJ_NETWORK_ENDPOINT=self.url,
                                      PROJ_USER_WRITABLE_DIRECTORY=str(self.folder))
        environment.start()
        self.addCleanup(environment.stop)

    def tearDown(self):
        self.assertEqual(self.requests, [])

    def test_names(self):
        source = self.layer("in.gpkg", [({}, square(0))], 4326)
        for name in (f"{self.url}/a.gpkg", f"/vsicurl/{self.url}/a.fgb", f"WFS:{self.url}"):
            self.refusal("union", name)
            self.refusal("union", source, "-o", name)
            self.refusal("union", source, "--crs", name)

    def test_files_that_point_elsewhere(self):
        self.refusal("union", self.saved("a.vrt", f"""<OGRVRTDataSource><OGRVRTLayer name="a">
            <SrcDataSource>/vsicurl/{self.url}/a.fgb</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"""))
        service = f"<OGRWFSDataSource><URL>{self.url}</URL></OGRWFSDataSource>"
        self.refusal("union", self.saved("a.xml", service))
        self.layer("a.gml", [({}, square(0))])
        schema = (self.folder / "a.xsd").read_text()
        for prefix in ("", "/vsicurl/", "/vsicurl_streaming/"):
            include = f'<xs:include schemaLocation="{prefix}{self.url}/b.xsd"/>'
            self.saved("a.xsd", schema.replace("<xs:import", include + "<xs:import", 1))
            self.assertEqual(self.oscula("union", "a.gml")["area"], 1)
            self.assertEqual(self.requests, [], prefix)

    def test_grids(self):
        source = self.layer("in.gpkg", [({}, square(-80, 35))], 4267)
        self.assert_close(self.oscula("union", source, "--crs", "EPSG:4269")["area"], 1, 1e-3)


if __name__ == "__main__":
    unittest.main()
