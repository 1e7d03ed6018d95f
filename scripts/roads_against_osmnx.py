"""Compare firstmover's kilometres by road with those of osmnx and networkx.

    pip install osmnx osmium
    python scripts/roads_against_osmnx.py ./firstmover Helsinki.osm.pbf

osmnx normally has a server choose the ways. Here its own filter for each mode is
applied to the extract. The places are 50 nodes of its largest connected part.
"""

import csv
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import networkx
import osmium
import osmnx

Tags = dict[str, str]
Filter = Callable[[Tags], bool]
PLACES = 50


def stock_filter(network: str) -> Filter:
    rules = re.findall(r'\["([^"]+)"!~"([^"]+)"\]', osmnx._overpass._get_network_filter(network))
    return lambda tags: "highway" in tags and not any(re.search(banned, tags.get(key, "")) for key, banned in rules if key in tags)


def public_to(keys: list[str], tags: Tags) -> bool:
    value = next((tags[key] for key in keys if key in tags), "yes")
    return value in ("yes", "designated", "permissive", "destination", "customers")


def drivable(tags: Tags) -> bool:
    """The rule of docs/maps.md."""
    classes = r"(motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|service|road"
    is_road = re.fullmatch(classes, tags.get("highway", "")) is not None
    return is_road and tags.get("area") != "yes" and public_to(["motorcar", "motor_vehicle", "vehicle", "access"], tags)


def walkable(tags: Tags) -> bool:
    """The rule of docs/maps.md."""
    classes = (
        r"(trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|service|road"
        r"|track|path|footway|pedestrian|steps|corridor|elevator"
    )
    highway = tags.get("highway", "")
    is_path = re.fullmatch(classes, highway) is not None or (highway in ("cycleway", "bridleway") and "foot" in tags)
    return is_path and tags.get("area") != "yes" and public_to(["foot", "access"], tags)


def with_shared_cycleways(stock: Filter) -> Filter:
    return lambda tags: stock(tags) or (tags.get("highway") == "cycleway" and walkable(tags))


def read_graph(extract: str, wanted: Filter, both_ways: bool, folder: Path) -> networkx.MultiDiGraph:
    """Ways that the extract's edge has cut keep the runs of nodes that it has."""
    present: set[int] = set()
    ways = 0
    path = folder / "roads.osm"
    with osmium.SimpleWriter(str(path), overwrite=True) as writer:
        for item in osmium.FileProcessor(extract):
            if item.is_node():
                present.add(item.id)
                writer.add_node(item)
            elif item.is_way() and wanted(dict(item.tags)):
                runs: list[list[int]] = [[]]
                for node in item.nodes:
                    if node.ref in present:
                        runs[-1].append(node.ref)
                    else:
                        runs.append([])
                for run in (run for run in runs if len(run) > 1):
                    ways += 1
                    writer.add_way(item.replace(id=ways, nodes=run))
    graph = osmnx.graph_from_xml(path, bidirectional=both_ways, simplify=False, retain_all=True)
    return osmnx.truncate.largest_component(graph, strongly=True)


def errors(program: str, extract: str, mode: str, graph: networkx.MultiDiGraph, folder: Path) -> list[float]:
    nodes = random.Random(1).sample(sorted(graph), PLACES)
    places = folder / "places.csv"
    places.write_text("id,lon,lat\n" + "".join(f"{n},{graph.nodes[n]['x']},{graph.nodes[n]['y']}\n" for n in nodes))
    command = [program, "distances", str(places), "--roads", extract, "--travel", mode, "--cost", "km"]
    table = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    metres = {n: networkx.single_source_dijkstra_path_length(graph, n, weight="length") for n in nodes}
    pairs = [row for row in csv.DictReader(table.splitlines()) if row["customer"] != row["site"]]
    return [1000 * float(row["km"]) / metres[int(row["customer"])][int(row["site"])] - 1 for row in pairs]


def main(program: str, extract: str) -> None:
    comparisons: list[tuple[str, str, Filter]] = [
        ("drive", "the same ways", drivable),
        ("drive", "osmnx's drive", stock_filter("drive")),
        ("drive", "osmnx's drive_service", stock_filter("drive_service")),
        ("walk", "the same ways", walkable),
        ("walk", "osmnx's walk", stock_filter("walk")),
        ("walk", "osmnx's walk and shared cycleways", with_shared_cycleways(stock_filter("walk"))),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for mode, name, wanted in comparisons:
            graph = read_graph(extract, wanted, mode == "walk", Path(folder))
            found = errors(program, extract, mode, graph, Path(folder))
            shorter, longer = sum(e < -0.02 for e in found), sum(e > 0.02 for e in found)
            print(f"{mode}, against {name}: {1 - (shorter + longer) / len(found):.1%} of {len(found)} pairs within 2%;", end=" ")
            print(f"{shorter} shorter, {longer} longer; the largest gap is {max(found, key=abs):+.3%}")


if __name__ == "__main__":
    main(*sys.argv[1:])
