"""Compare firstmover's kilometres by road with those of osmnx and networkx.

    pip install osmnx osmium
    python scripts/roads_against_osmnx.py ./firstmover Helsinki.osm.pbf

osmnx normally has a server choose the ways. Here its own filter for each mode is
applied to the extract. The places are 50 nodes of its largest connected part.
Where a pair differs, the kinds of way that only the shorter route may use are counted.
"""

import csv
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import networkx
import osmium
import osmnx

Tags = dict[str, str]
Filter = Callable[[Tags], bool]
Pair = tuple[int, int]
PLACES = 50
TOLERANCE = 0.02
ACCESS_KEYS = {"drive": ["motorcar", "motor_vehicle", "vehicle", "access"], "walk": ["foot", "access"]}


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
    return is_road and tags.get("area") != "yes" and public_to(ACCESS_KEYS["drive"], tags)


def walkable(tags: Tags) -> bool:
    """The rule of docs/maps.md."""
    classes = (
        r"(trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|service|road"
        r"|track|path|trail|footway|pedestrian|steps|corridor|elevator"
    )
    highway = tags.get("highway", "")
    is_path = re.fullmatch(classes, highway) is not None or (highway in ("cycleway", "bridleway") and "foot" in tags)
    return is_path and tags.get("area") != "yes" and public_to(ACCESS_KEYS["walk"], tags)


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


def errors(program: str, extract: str, mode: str, graph: networkx.MultiDiGraph, folder: Path) -> dict[Pair, float]:
    nodes = random.Random(1).sample(sorted(graph), PLACES)
    places = folder / "places.csv"
    places.write_text("id,lon,lat\n" + "".join(f"{n},{graph.nodes[n]['x']},{graph.nodes[n]['y']}\n" for n in nodes))
    command = [program, "distances", str(places), "--roads", extract, "--travel", mode, "--cost", "km"]
    table = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    metres = {n: networkx.single_source_dijkstra_path_length(graph, n, weight="length") for n in nodes}
    kilometres = {(int(row["customer"]), int(row["site"])): float(row["km"]) for row in csv.DictReader(table.splitlines())}
    return {(start, end): 1000 * km / metres[start][end] - 1 for (start, end), km in kilometres.items() if start != end}


def kind_of(way: Tags, mode: str) -> str:
    return " ".join(f"{key}={way[key]}" for key in ["highway", *ACCESS_KEYS[mode]] if key in way)


def causes(pairs: list[Pair], mode: str, shorter: networkx.MultiDiGraph, longer: networkx.MultiDiGraph) -> str:
    """Each pair counts for the kind of way on which its shorter route runs furthest outside the other network."""
    kinds: Counter[str] = Counter()
    for start, end in pairs:
        strays = [(node, graph) for node in (start, end) for graph in (shorter, longer) if node in graph and (node in shorter) != (node in longer)]
        if strays:  # firstmover moves such a place to the nearest way that it may use
            node, graph = strays[0]
            kinds["a place on " + kind_of(next(iter(graph[node].values()))[0], mode)] += 1
            continue
        metres: Counter[str] = Counter()
        for step in pairwise(networkx.shortest_path(shorter, start, end, weight="length")):
            if not longer.has_edge(*step):
                way = shorter.edges[*step, 0]
                metres[kind_of(way, mode)] += way["length"]
        kinds[max(metres, key=metres.get, default="the same ways")] += 1
    return "; ".join(f"{count} for {kind}" for kind, count in kinds.most_common())


def main(program: str, extract: str) -> None:
    osmnx.settings.useful_tags_way += [key for keys in ACCESS_KEYS.values() for key in keys]
    walk = stock_filter("walk")
    comparisons: list[tuple[str, Filter, dict[str, Filter]]] = [
        ("drive", drivable, {"osmnx's drive": stock_filter("drive"), "osmnx's drive_service": stock_filter("drive_service")}),
        ("walk", walkable, {"osmnx's walk": walk, "osmnx's walk and shared cycleways": with_shared_cycleways(walk)}),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for mode, same, others in comparisons:
            ours = read_graph(extract, same, mode == "walk", Path(folder))
            graphs = {name: read_graph(extract, wanted, mode == "walk", Path(folder)) for name, wanted in others.items()}
            for name, theirs in {"the same ways": ours, **graphs}.items():
                found = errors(program, extract, mode, theirs, Path(folder))
                shorter = [pair for pair, error in found.items() if error < -TOLERANCE]
                longer = [pair for pair, error in found.items() if error > TOLERANCE]
                print(f"{mode}, against {name}: {1 - len(shorter + longer) / len(found):.1%} of {len(found)} pairs within {TOLERANCE:.0%};", end=" ")
                print(f"the largest gap is {max(found.values(), key=abs):+.3%}")
                if shorter:
                    print(f"    {len(shorter)} shorter: {causes(shorter, mode, ours, theirs)}")
                if longer:
                    print(f"    {len(longer)} longer: {causes(longer, mode, theirs, ours)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
