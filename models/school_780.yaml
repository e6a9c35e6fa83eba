# A two-storey "780" school block: T columns and frames along X, confined masonry along Y, and a cantilever corridor.
name: Colegio, módulo 780 de dos pisos y tres aulas
seismic: {edition: 2026, district: "Chincha Alta", soil: S2, category: A2, Ts: 0.3}
grid:
  x: {1: 0, 2: 3.9, 3: 7.8, 4: 11.7, 5: 15.6, 6: 19.5, 7: 23.4}
  y: {V: -2.2, A: 0, B: 7.4}
storeys:
  - {height: 3.85, name: Piso 1}
  - {height: 3.35, name: Piso 2}
materials:
  C210: {type: concrete, fc: 210}
  KK: {type: masonry, fm: 65, vm: 8.1}
sections:
  CT: {type: column, shape: T, b: 0.90, h: 0.45, thickness: [0.25, 0.30]}
  CM: {type: column, b: 0.25, h: 0.45}
  CC: {type: column, b: 0.25, h: 0.25, cover: 0.02}
  VP: {type: beam, b: 0.30, h: 0.70}
  VL: {type: beam, b: 0.25, h: 0.55}
  VS: {type: beam, b: 0.25, h: 0.50}
  VB: {type: beam, b: 0.15, h: 0.20}
  M23: {type: masonry_wall, thickness: 0.23, plaster: 0.03}
  T13: {type: infill, thickness: 0.13, plaster: 0.03, height: 2.0, isolated: true}
  A13: {type: infill, thickness: 0.13, plaster: 0.03, height: 1.1, isolated: true}
  A20: {type: ribbed_slab, thickness: 0.20}
columns:
  - {section: CT, at: [2-B, 4-B, 6-B]}
  - {section: CT, at: [2-A, 4-A, 6-A], angle: 180}
  - {section: CM, at: [1-A:1-B, 3-A:3-B, 5-A:5-B, 7-A:7-B]}
  - {section: CC, points: [[0, 3.7], [7.8, 3.7], [15.6, 3.7], [23.4, 3.7]]}
walls:
  - {section: M23, at: [1-A:1-B, 3-A:3-B, 5-A:5-B, 7-A:7-B]}
beams:
  - {section: VL, at: 1-A:7-B, direction: x}
  - {section: VS, at: all, direction: y, tip: 0.30}
  - {section: VP, at: [2-V:2-B, 4-V:4-B, 6-V:6-B], tip: 0.30}
  - {section: VB, at: 1-V:7-V}
infills:
  - {section: T13, at: 1-A:7-A}
  - {section: A13, at: 1-B:7-B}
slabs:
  - {section: A20, at: 1-A:7-B, span: x, dead: 0.10, live: 0.25, storeys: 1}
  - {section: A20, at: 1-V:7-A, span: x, dead: 0.10, live: 0.40, storeys: 1}
  - {section: A20, at: all, span: x, dead: 0.10, live: 0.10, storeys: 2}
line_loads:
  - {at: 1-V:7-V, dead: 0.28, storeys: 1}   # the corridor's parapet
foundation: {allowable_pressure: 1.5 kgf/cm2, depth: 1.5}
