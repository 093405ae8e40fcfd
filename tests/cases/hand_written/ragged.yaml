report: bolted_joint
thread: M10
load: {min: 0 N,     # at rest
       max: 12 kN}   # in service
members: [{name: top, thickness: 20 mm, elastic_modulus: 207 GPa},   # about top
          # about shim
          {name: shim, thickness: 1 mm,
           elastic_modulus: 70 GPa}
          , {name: washer, thickness: 3 mm, elastic_modulus: 200 GPa}, {name: nut, thickness: 8 mm},
          {name: base, thickness: 15 mm, elastic_modulus: 100 GPa}]  # about base
document: {authors: [
    Ana,   # first
    Bia,
    Caio,  # last
  ], company: Acme}
required: {}
