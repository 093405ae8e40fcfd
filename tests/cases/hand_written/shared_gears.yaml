{report: agma_gear_pair, power: 7,5 kW, pinion speed: 1450 rpm,   # from the motor's plate
 pinion: &wheel {teeth: 20, material: Through Hardened, hardness: 300 HB},
 gear: *wheel,   # a pair of equals
 given: {pinion: &chart {bending_geometry_factor: 0.33}, gear: *chart, size_factor: 1},
 solve: {helix_angle: {center_distance: 125 mm}}}
