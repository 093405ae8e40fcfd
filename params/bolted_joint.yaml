# One of the bolts that hold a bearing housing to its base, under a load that comes and goes.
# Change any number and build again. Every value with a dimension carries its unit.
report: bolted_joint
title: Bearing housing bolts
units: si                 # how results are shown: si or us. Inputs may be in any unit.
method: norton            # or shigley; they differ only in fatigue

thread: M8                # or M12x1.25, 5/8-11 UNC, or auto
property_class: 5.8       # an ISO class; a unified thread takes a grade, such as SAE 5
thread_forming: cut       # or rolled, which lasts longer
bolt_length: 75 mm        # under the head; or auto
bolt_modulus: 207 GPa
finish: zinc              # sets the tightening torque: black, zinc, lubricated or anti_seize

bolts: 1                  # they share the load equally
load: {min: 0 N, max: 2000 N}   # on the whole joint; equal values make a steady load
preload_fraction: 0.75    # of the proof load; or auto
reliability: 0.999        # of the endurance limit

members:                  # from the head down
  - {name: housing, thickness: 10 mm, elastic_modulus: 170 GPa}
  - {name: base, thickness: 50 mm, elastic_modulus: 170 GPa}

stiffness:
  model: cylinder         # or frustum, or wileman; the report compares all three
  diameter: 30 mm         # of the material that the bolt clamps
  hole: 8 mm

# A safety factor that is not named here must reach 1.
required:
  fatigue_safety: 2
