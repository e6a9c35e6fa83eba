# Four storeys of 3 x 2 bays on centre lines, with no shear deformation: the frame of the time-history benchmark.
name: History frame
seismic: {edition: 2018, zone: 4, soil: S1, category: C}
grid:
  x: {A: 0, B: 5, C: 10, D: 15}
  y: {1: 0, 2: 5, 3: 10}
storeys:
  - {height: 3.0, repeat: 4}
materials:
  C210: {type: concrete, fc: 210}
sections:
  C1: {type: column, b: 0.50, h: 0.50, bars: 12 Ø 3/4, ties: 3/8@0.10, legs: 4}
  V1: {type: beam, b: 0.30, h: 0.55, top: 4 Ø 3/4, bottom: 3 Ø 3/4, ties: 3/8 1@.05 + 11@.10 + rto@.20}
  L15: {type: solid_slab, thickness: 0.15}
columns:
  - {section: C1, at: all}
beams:
  - {section: V1, at: all}
slabs:
  - {section: L15, at: all, dead: 0.25, live: 0.20}
modelling: {rigid_zone: 0, shear_deformation: false}
