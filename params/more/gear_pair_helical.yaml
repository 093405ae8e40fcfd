# Shigley's Example 14-5, a helical pair. J is found from the teeth; the book reads 0.423 and 0.529 from charts.
report: agma_gear_pair
title: Helical pair, 17 to 52
units: us
power: 4 hp
pinion_speed: 1800 rpm
life: 1e8 cycles
reliability: 0.9
overload_factor: 1
quality: 6
enclosure: commercial
helix_angle: 30 deg
pressure_angle: 20 deg    # normal
normal_diametral_pitch: 10 /in   # or normal_module
face_width: 1.5 in
pinion: {teeth: 17, material: through_hardened, grade: 1, hardness: 240 HB}
gear: {teeth: 52, material: through_hardened, grade: 1, hardness: 200 HB}
