# A worm set that is rated for wear, bending and heat. It carries its load, and runs too hot without a fan.
report: worm_drive
title: Worm reducer, 24 to 1
units: us

power: 5.6 hp
worm_speed: 1800 rpm
diametral_pitch: 4 /in
pressure_angle: 14.5 deg
worm: {starts: 1, pitch_diameter: 3 in}
wheel:
  teeth: 24
  face_width: 2 in                # the face width and the material turn the rating on
  material: chill_cast_bronze
housing:
  area: 600 in^2
  ambient: 70 °F
  fan: false                      # try true
