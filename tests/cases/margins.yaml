# Shafts, bearings and gears near a margin. The expected values are from a separate implementation of the method.

weight_overhung:
  parameters:
    report: shaft
    speed: 200 rpm
    material: 1020 CD
    reliability: 0.99
    steps: [{length: 750 mm, diameter: 30 mm}]
    loads:
      - {kind: force, at: 40 mm, y: -3 kN}
      - {kind: force, name: flywheel, at: 740 mm, y: 0 N, weight: 700 N}
    bearings: [{at: 10 mm, type: deep_groove, fixed: true}, {at: 290 mm, type: deep_groove}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.5}
  verdict: fail

weight_takes_the_margin:
  parameters:
    report: shaft
    speed: 200 rpm
    material: 1020 CD
    reliability: 0.99
    steps: [{length: 750 mm, diameter: 30 mm}]
    loads:
      - {kind: force, at: 40 mm, y: -3 kN}
      - {kind: force, name: flywheel, at: 740 mm, y: 0 N, weight: 300 N}
    bearings: [{at: 10 mm, type: deep_groove, fixed: true}, {at: 290 mm, type: deep_groove}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.5}
  verdict: warn
  results:
    bearing1.radial_load: 2678.57 N

own_weight_in_the_span:
  parameters:
    report: shaft
    speed: 20 rpm
    material: 1020 CD
    reliability: 0.99
    steps: [{length: 4.2 m, diameter: 25 mm}]
    loads:
      - {kind: coupling, at: 20 mm, torque_in: 30 N*m, integral: true}
      - {kind: force, at: 60 mm, y: 20 N}
      - {kind: coupling, at: 4.18 m, torque_out: auto, integral: true}
    bearings: [{at: 100 mm, type: deep_groove, fixed: true}, {at: 4.1 m, type: deep_groove}]
    life: 2000 h
    bearing_reliability: 0.9
  verdict: fail

gravity_level:
  parameters:
    report: shaft
    speed: 200 rpm
    material: 1020 CD
    reliability: 0.99
    steps: [{length: 750 mm, diameter: 30 mm}]
    loads:
      - {kind: force, at: 40 mm, y: -3 kN}
      - {kind: force, name: flywheel, at: 740 mm, y: 0 N, weight: 700 N}
    bearings: [{at: 10 mm, type: deep_groove, fixed: true}, {at: 290 mm, type: deep_groove}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.5}
    gravity: -y
  verdict: fail
  tolerance: 0.003
  results:
    shaft_weight: 40.5815 N
    bearing1.radial_load: 1541.25 N
    bearing2.radial_load: 2199.33 N
    bearing2.moment: 320.725 N*m
    bearing2.fatigue_safety: 1.20338
    bearing2.slope: 0.00312894 rad
    load2.deflection: 4.02913 mm
    critical_speed: 459.437 rpm

gravity_in_the_span:
  parameters:
    report: shaft
    speed: 20 rpm
    material: 1020 CD
    reliability: 0.99
    steps: [{length: 4.2 m, diameter: 25 mm}]
    loads:
      - {kind: coupling, at: 20 mm, torque_in: 30 N*m, integral: true}
      - {kind: force, at: 60 mm, y: 20 N}
      - {kind: coupling, at: 4.18 m, torque_out: auto, integral: true}
    bearings: [{at: 100 mm, type: deep_groove, fixed: true}, {at: 4.1 m, type: deep_groove}]
    life: 2000 h
    bearing_reliability: 0.9
    gravity: -z
  verdict: fail
  tolerance: 0.005
  results:
    span.moment: 74.9641 N*m
    span.fatigue_safety: 2.7377
    bearing2.radial_load: 78.9087 N
    bearing2.slope: 0.0251711 rad

gravity_upright:
  parameters:
    report: shaft
    speed: 200 rpm
    material: 1020 CD
    reliability: 0.99
    steps: [{length: 750 mm, diameter: 30 mm}]
    loads:
      - {kind: force, at: 40 mm, y: -3 kN}
      - {kind: force, name: flywheel, at: 740 mm, y: 0 N, weight: 700 N}
    bearings: [{at: 10 mm, type: deep_groove, fixed: true}, {at: 290 mm, type: deep_groove}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.5}
    gravity: -x
  verdict: pass
  results:
    bearing1.axial_load: 740.581 N
    bearing1.radial_load: 2678.57 N
    bearing1.required_rating: 7.77651 kN

fillets_overlap:
  parameters:
    report: shaft
    speed: 720 rpm
    material: 1020 CD
    reliability: 0.99
    steps:
      - {length: 60 mm, diameter: 30 mm}
      - {length: 1 mm, diameter: 28 mm, fillet: 5 mm}
      - {length: 60 mm, diameter: 30 mm, fillet: 5 mm}
    loads: [{kind: force, at: 70 mm, y: 7 kN}]
    bearings: [{at: 10 mm, type: roller_03, fixed: true}, {at: 111 mm, type: roller_03}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.5}
  verdict: fail

narrow_neck:
  parameters:
    report: shaft
    speed: 720 rpm
    material: 1020 CD
    reliability: 0.99
    steps:
      - {length: 60 mm, diameter: 30 mm}
      - {length: 4 mm, diameter: 28 mm, fillet: 1.5 mm}
      - {length: 60 mm, diameter: 30 mm, fillet: 1.5 mm}
    loads: [{kind: force, at: 70 mm, y: 4 kN}]
    bearings: [{at: 10 mm, type: roller_03, fixed: true}, {at: 111 mm, type: roller_03}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.5}
  verdict: warn

sharp_shoulder:
  parameters:
    report: shaft
    speed: 600 rpm
    material: 1050 CD
    reliability: 0.99
    steps:
      - {length: 60 mm, diameter: 50 mm}
      - {length: 80 mm, diameter: 65 mm, fillet: 1 mm}
      - {length: 60 mm, diameter: 50 mm, fillet: 2.5 mm}
    loads: [{kind: force, at: 100 mm, y: 26 kN}]
    bearings: [{at: 15 mm, type: roller_03, fixed: true}, {at: 185 mm, type: roller_03}]
    life: 2000 h
    bearing_reliability: 0.9
    required: {fatigue_safety: 1.75}
  verdict: fail
  results:
    shoulder1.bending_concentration: 2.76564
    shoulder1.fatigue_safety: 1.63828
    shoulder2.bending_concentration: 1.91902
    shoulder2.fatigue_safety: 2.1733

rating_beyond_its_bore:
  parameters:
    report: rolling_bearing
    type: deep_groove
    dynamic_rating: 2700 kN
    static_rating: 1530 kN
    radial_load: 200 kN
    speed: 480 rpm
    life: 2000 h
    reliability: 0.95
    bore: 5 mm
  verdict: fail

too_fast_with_no_bore:
  parameters:
    report: rolling_bearing
    type: deep_groove
    dynamic_rating: 900 kN
    static_rating: 1200 kN
    radial_load: 2.2 kN
    speed: 30000 rpm
    life: 2000 h
    reliability: 0.95
  verdict: warn

bearing_asks_its_life:
  parameters:
    report: rolling_bearing
    type: deep_groove
    bore: 30 mm
    radial_load: 5 kN
    speed: 400 rpm
    reliability: 0.99
  verdict: warn
  results:
    rating_life: 2471.62 h
    reliable_life: 542.743 h

no_static_rating:
  parameters:
    report: rolling_bearing
    type: deep_groove
    dynamic_rating: 5050 lbf
    radial_load: 2400 lbf
    speed: 1750 rpm
    life: 50 h
    reliability: 0.9
  verdict: warn
  results:
    rating_life: 88.726 h
    required_rating: 4180.52 lbf

least_diameter_given_endurance:
  parameters:
    report: shaft
    units: us
    speed: 100 rpm
    material: 1040 CD
    reliability: 0.5
    steps: [{length: 20 in, diameter: 4 in}]
    bearings: [{at: 0 in, fixed: true}, {at: 20 in}]
    loads: [{kind: force, at: 10 in, y: 4000 lbf}]
    given: {load1.endurance_limit: 25 kpsi}
    required: {fatigue_safety: 2}
  results:
    load1.least_diameter: 2.53536 in

train_with_no_module:
  parameters:
    report: compound_train
    power: 2 kW
    speed: 3000 rpm
    stages: [{pinion_teeth: 15, gear_teeth: 30}]
  verdict: warn
  results:
    train_ratio: 2.0
    shaft2.max_speed: 1500 rpm
    shaft2.max_torque: 12.7324 N*m

steep_helix:
  parameters:
    report: agma_gear_pair
    power: 1 hp
    pinion_speed: 1000 rpm
    normal_diametral_pitch: 12 /in
    helix_angle: 45 deg
    face_width: 1.5 in
    pinion: {teeth: 48}
    gear: {teeth: 48}
  verdict: warn
  results:
    contact_ratio: 1.05217
    face_contact_ratio: 4.05142
    total_contact_ratio: 5.1036

key_on_half_its_height:
  parameters:
    report: shaft
    speed: 400 rpm
    material: 1045 CD
    reliability: 0.9
    key_method: shigley
    steps: [{length: 300 mm, diameter: 35 mm}]
    loads:
      - {kind: coupling, at: 30 mm, torque_in: 300 N*m, key: {length: 40 mm}}
      - {kind: coupling, at: 270 mm, torque_out: auto, integral: true}
    bearings: [{at: 90 mm, fixed: true}, {at: 210 mm}]
  results:
    key1.height: 8 mm
    key1.crushing_safety: 3.47496
    key1.shear_safety: 5.01263

twist:
  parameters:
    report: shaft
    speed: 500 rpm
    overload_factor: 1.25
    material: 1045 CD
    reliability: 0.9
    steps: [{length: 300 mm, diameter: 30 mm}, {length: 400 mm, diameter: 36 mm, fillet: 3 mm}]
    loads:
      - {kind: coupling, at: 20 mm, power_in: 10 kW, integral: true}
      - {kind: coupling, at: 680 mm, power_out: auto, integral: true}
    bearings: [{at: 100 mm, fixed: true}, {at: 600 mm}]
    required: {twist: at most 0.9 deg}
  verdict: fail
  results:
    twist: 1.00497 deg
    twist_rate: 2.16936 deg/m

hollow:
  parameters:
    report: shaft
    speed: 900 rpm
    material: 1045 CD
    reliability: 0.99
    steps:
      - {length: 200 mm, diameter: 40 mm, bore: 22 mm}
      - {length: 300 mm, diameter: 48 mm, bore: 22 mm, fillet: 3 mm}
    loads:
      - {kind: coupling, at: 25 mm, power_in: 20 kW, integral: true}
      - {kind: gear, at: 300 mm, pitch_diameter: 120 mm, power_out: auto, weight: 40 N, key: {length: 40 mm}}
    bearings: [{at: 90 mm, fixed: true}, {at: 480 mm}]
  results:
    shoulder1.fatigue_safety: 2.66273
    shoulder1.yield_safety: 7.62096
    keyseat2.fatigue_safety: 2.22814
    keyseat2.least_diameter: 36.2243 mm
    load2.deflection: 0.0973756 mm
    twist: 0.14831 deg
    critical_speed: 23554.9 rpm
