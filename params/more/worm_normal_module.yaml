# A three-start worm given by its normal module, as it is when a standard hob cuts it.
report: worm_drive
title: Three-start worm drive
units: si

power: 2.2 kW
worm_speed: 1450 rpm
normal_module: 4 mm
worm: {starts: 3, pitch_diameter: 44 mm}
wheel: {teeth: 46, face_width: 32 mm, material: centrifugal_bronze}
overload_factor: 1.25
housing: {area: 0.42 m^2, ambient: 25 °C, fan: true}
