# A four-speed gearbox whose wheel z4 serves two pairs. The one shift that is given settles those of z3 and z5.
report: multi_speed_gearbox
title: Four-speed gearbox with a shared wheel

power: 5.5 kW
input_speed: 1440 rpm
mesh_efficiency: 0.98
bearing_efficiency: 0.99
service_factor: 1.25
notch_factor: 1.5
velocity_constant: 6

material: 15CrNi6
contact_strength: 1500 MPa    # in place of the material's
wheel_materials:              # a wheel that differs from the rest
  - {wheel: z8, bending_strength: 300 MPa, contact_strength: 1100 MPa}

wheels: {z1: 18, z2: 42, z3: 23, z4: 36, z5: 35, z7: 19, z8: 54}
groups:
  - center_distance: 75 mm
    pairs:
      - {driver: z1, driven: z2, module: 2.5 mm}
      - {driver: z3, driven: z4, module: 2.5 mm}
  - center_distance: 90.5 mm
    pairs:
      - {driver: z4, driven: z5, module: 2.5 mm}
      - {driver: z7, driven: z8, module: 2.5 mm}

given:
  z3z4.driven.profile_shift: 0.25
