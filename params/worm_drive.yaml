# A stock worm set: KHK's KWG2-R1 worm (hardened SCM440) with the AGF2-60R1 wheel (CAC702 aluminium bronze).
# Change any number and build again. Every value with a dimension carries its unit.
report: worm_drive
title: Worm drive, 60 to 1
units: si                 # how results are shown: si or us. Inputs may be in any unit.

power: 300 W              # at the worm
worm_speed: 3000 rpm

module: 2 mm              # axial; or give diametral_pitch or normal_module instead
pressure_angle: 20 deg    # normal
worm:
  starts: 1
  pitch_diameter: 22 mm
wheel:
  teeth: 60
  profile_shift: -0.5     # brings the centre distance to 70 mm

static_friction: 0.2      # decides whether the set locks at rest

# A value under `given` replaces the computed one, and the report shows both.
given:
  friction: 0.03458       # 0.026 from the maker's chart, times 1.33 for this pairing of metals
