"""Hands an instance, as PyVrpSolver.cs writes it, to PyVRP and prints the routes. With --version, prints PyVRP's version."""

import json
import sys
import time
from importlib.metadata import version
from pathlib import Path
from typing import Any

try:
    import numpy as np
    import pyvrp
    from pyvrp import ProblemData, Result, Shipment, Solution
    from pyvrp.stop import MaxRuntime
except ImportError as missing:
    sys.exit(f"{missing}. Give --pyvrp a Python that has PyVRP 0.14 or later.")


class SmallestFleet(pyvrp.IteratedLocalSearchCallbacks):
    """Keeps the routes of the last fleet that was enough, since minimise_fleet returns only its size."""

    solution: Solution | None = None

    def on_end(self, result: Result) -> None:
        if result.is_feasible():
            self.solution = result.best


def describe(instance: dict[str, Any]) -> ProblemData:
    stops, travel = instance["stops"], np.array(instance["travel"], dtype=np.int64)
    shipments = [
        Shipment(
            pickup_location=pickup,
            pickup_tw_early=stops[pickup]["earliest"],
            pickup_tw_late=stops[pickup]["latest"],
            pickup_service_duration=stops[pickup]["service"],
            delivery_location=delivery,
            delivery_tw_early=stops[delivery]["earliest"],
            delivery_tw_late=stops[delivery]["latest"],
            delivery_service_duration=stops[delivery]["service"],
            amount=[load],
        )
        for pickup, delivery, load in instance["requests"]
    ]
    fleet = pyvrp.VehicleType(
        num_available=instance["vehicles"],
        capacity=[instance["capacity"]],
        fixed_cost=instance["fixed_cost"],
        tw_early=stops[0]["earliest"],
        tw_late=stops[0]["latest"],
    )
    return ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in stops],  # The search reads the matrices, and no coordinates.
        clients=[],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[fleet],
        distance_matrices=[travel],
        duration_matrices=[travel],
        shipments=shipments,
    )


def solve(data: ProblemData, seconds: float, fleet_share: float) -> Solution:
    """Vehicles first and then travel, in the two stages that PyVRP's authors propose: https://github.com/PyVRP/PyVRP/issues/31."""
    deadline = time.perf_counter() + seconds
    smallest = SmallestFleet()
    watched = pyvrp.SolveParams(ils=pyvrp.IteratedLocalSearchParams(callbacks=smallest))
    pyvrp.minimise_fleet(data, MaxRuntime(seconds * fleet_share), params=watched)

    start = smallest.solution
    if start is not None:
        data = data.replace(vehicle_types=[data.vehicle_type(0).replace(num_available=start.num_routes())])

    rest = MaxRuntime(max(0, deadline - time.perf_counter()))
    return pyvrp.solve(data, rest, collect_stats=False, initial_solution=start).best


def main(file: str, seconds: str, fleet_share: str) -> None:
    data = describe(json.loads(Path(file).read_text(encoding="utf-8")))
    # Routes that are not feasible are printed too, and the checker counts them as invalid.
    for number, route in enumerate(solve(data, float(seconds), float(fleet_share)).routes(), start=1):
        visits = [(data.shipment(visit.idx), visit.is_pickup()) for visit in route if visit.is_shipment()]
        stops = [shipment.pickup if is_pickup else shipment.delivery for shipment, is_pickup in visits]
        print(f"Route {number} :", *(stop.location for stop in stops))


if __name__ == "__main__":
    if sys.argv[1:] == ["--version"]:
        print(version("pyvrp"))
    else:
        main(*sys.argv[1:])
