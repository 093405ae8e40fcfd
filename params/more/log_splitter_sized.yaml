# The log splitter with pinions that are not undercut and an engine's shock. The report chooses faces and materials.
report: log_splitter_gearbox
title: Log splitter gearbox, sized by the report
units: us
power: 7 hp
input_speed: 1800 rpm
target_output_speed: 30 rpm
life: 12000 h
reliability: 0.99
power_source: medium_shock   # a single-cylinder engine
driven_machine: moderate_shock
pinion_teeth: 18
quality: 7
enclosure: commercial
hardness: 325 HB          # for the materials whose strength depends on it
housing: {height: 41 in, clearance: 0.5 in, wall: 1 in}
stages:
  - {face_width: auto, material: auto}
  - {face_width: 2.5 in, material: auto}
ram:
  force: 30000 lbf        # 15 short tons
  stroke: 2 ft
  screw: {diameter: 2.5 in, threads_per_inch: 3, starts: 3, friction: 0.15}
required:
  bending_safety: 1.2
  contact_safety: 1.2
