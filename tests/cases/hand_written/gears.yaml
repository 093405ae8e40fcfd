report: agma_gear_pair
power:7,5 kW
pinion: &wheel   # as drawn
  teeth: 20
  material: Through Hardened
gear: *wheel     # a pair of equals
given:
  pinion: &chart {bending_geometry_factor: 0.33}
  gear: *chart
  size_factor: 1   # small teeth
solve: {helix_angle: {center_distance: 125 mm}}
sweep:
  power: [5 kW, 7.5 kW]
