report: shaft
title: Mixer shaft
units: si
speed: 600 rpm
overload_factor: 1.3
material: 1045 CD
reliability: 0.99
gravity: none
steps:
  - {length: 40 mm, diameter: 30 mm}
  - {length: 110 mm, diameter: 38 mm, fillet: 1 mm}
  - {length: 90 mm, diameter: 45 mm, fillet: 2 mm}
  - {length: 60 mm, diameter: 35 mm, fillet: 1 mm}
  - {length: 70 mm, diameter: 30 mm, fillet: 2 mm}
loads:
  - {kind: gear, name: spur gear, at: 120 mm, power_in: 8 kW, pitch_diameter: 160 mm, toward: 90 deg, hub_length: 55 mm, key: {length: 40 mm}}
  - {kind: v_belt, name: pulley, at: 340 mm, power_out: auto, pitch_diameter: 200 mm, toward: 150 deg, hub_length: 55 mm, key: {length: 40 mm}}
bearings:
  - {at: 25 mm, type: deep_groove, fixed: true}
  - {at: 255 mm, type: deep_groove}
life: 5000 h
bearing_reliability: 0.9
required: {fatigue_safety: 1.5}
