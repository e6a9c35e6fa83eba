# A four-storey house between party walls on an 8 x 20 m lot in Lima: confined masonry on both sides, frames across.
name: Vivienda multifamiliar de cuatro pisos, lote de 8 x 20 m
seismic: {edition: 2026, district: "San Juan de Lurigancho", soil: S2, category: C}
grid:
  x: {A: 0.12, B: 4.0, C: 7.88}
  y: {V: -0.6, 1: 0.2, 2: 4.2, 3: 8.2, 4: 10.8, 5: 13.4, 6: 16.6, 7: 19.8}
storeys:
  - {height: 2.8, name: Piso 1}
  - {height: 2.7, repeat: 3, name: Piso 2}
  - {height: 2.4, rooftop: true, name: Azotea}
materials:
  C210: {type: concrete, fc: 210}
  KK: {type: masonry, fm: 65, vm: 8.1}
sections:
  C1: {type: column, b: 0.50, h: 0.25}
  C2: {type: column, b: 0.60, h: 0.30}
  C3: {type: column, b: 0.30, h: 0.25}
  VP: {type: beam, b: 0.25, h: 0.50}
  VA: {type: beam, b: 0.25, h: 0.20}
  VB: {type: beam, b: 0.15, h: 0.20}
  M13: {type: masonry_wall, thickness: 0.13, plaster: 0.015}
  A20: {type: ribbed_slab, thickness: 0.20}
  L15: {type: solid_slab, thickness: 0.15}
columns:
  - {section: C1, at: [A-1:A-7, C-1:C-7], storeys: 1-4}
  - {section: C2, at: B-1:B-7, storeys: 1-4}
  - {section: C3, at: A-3:B-4, storeys: 5}
walls:
  - {section: M13, at: [A-1:A-7, C-1:C-7], storeys: 1-4}
beams:
  - {section: VA, at: all, direction: y, storeys: 1-4}
  - {section: VP, at: A-1:C-7, direction: x, storeys: 1-4}
  - {section: VP, at: [A-V:A-1, B-V:B-2, C-V:C-1], storeys: 1-4}
  - {section: VB, at: A-V:C-V, storeys: 1-4}
  - {section: VA, at: A-3:B-4, storeys: 5}
slabs:
  - {section: A20, at: all, span: y, dead: 0.25, live: 0.20, storeys: 1-3}
  - {section: A20, at: all, span: y, dead: 0.10, live: 0.10, storeys: 4}
  - {section: none, at: B-4:C-5, storeys: 1-4}   # light well
  - {section: L15, at: A-3:B-4, dead: 0.10, live: 0.10, storeys: 5}
stairs: [{at: A-3:B-4}]
tanks: [{points: [[2.0, 9.5]], volume: 2500 L}]
line_loads:
  - {at: A-V:C-V, dead: 0.45, storeys: 1-3}   # facade
  - {at: [A-1:A-7, C-1:C-7, A-7:C-7], dead: 0.27, storeys: 4}   # parapet
foundation: {allowable_pressure: 2.0 kgf/cm2, depth: 1.5}
