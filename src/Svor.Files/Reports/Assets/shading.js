/** Areas are shaded by the cars that their cluster saves, or by its size where the survey has no car counts. */
function shading(clusters) {
  if (clusters.every(cluster => cluster.owned !== null)) {
    return {
      title: "Cars saved by the cluster:",
      value: cluster => cluster.owned - cluster.cars.length,
      shades: [[-1, "#c3c8ce", "needs more"], [0, "#e6e9ec", "none"], [2, "#d3e4f4", "1 or 2"], [5, "#a6c8e8", "3 to 5"],
        [Infinity, "#70a5d7", "6 or more"]],
    };
  }
  return {
    title: "Households in the cluster:",
    value: cluster => cluster.members.length,
    shades: [[1, "#e6e9ec", "1"], [3, "#d3e4f4", "2 or 3"], [6, "#a6c8e8", "4 to 6"], [Infinity, "#70a5d7", "7 or more"]],
  };
}

/** The clusters of each area. Where homes are known only by zone, many clusters have the same. */
function areasOf(clusters) {
  const areas = new Map();
  for (const cluster of clusters.filter(cluster => cluster.ring.length)) {
    const key = JSON.stringify(cluster.ring);
    if (!areas.has(key)) areas.set(key, []);
    areas.get(key).push(cluster);
  }
  return [...areas.values()];
}
