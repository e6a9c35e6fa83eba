# A 15-storey apartment tower with two basements, a lift core with two doors, ribbed slabs and a machine room.
name: Multifamiliar de 15 pisos y dos sótanos
seismic: {edition: 2026, district: "Jesús María", vs30: 560, category: C}
grid:
  x: {A: 0, B: 6, C: 9, D: 12, E: 18}
  y: {0: -5, 1: 0, 2: 6, 3: 10, N: 11.6, 4: 14, 5: 20, 6: 25}
storeys:
  - {height: 3.0, repeat: 2, basement: true, name: Sótano, concrete: C350}
  - {height: 3.0, name: Piso 1, concrete: C350}
  - {height: 2.65, repeat: 4, name: Piso 2, concrete: C350}
  - {height: 2.65, repeat: 10, name: Piso 6}
  - {height: 2.6, rooftop: true, name: Máquinas}
materials:
  C280: {type: concrete, fc: 280}
  C350: {type: concrete, fc: 350}
  C210: {type: concrete, fc: 210}
sections:
  C1: {type: column, b: 0.40, h: 0.90}
  V1: {type: beam, b: 0.30, h: 0.55, concrete: C210}
  P30: {type: wall, thickness: 0.30}
  P25: {type: wall, thickness: 0.25}
  MS: {type: wall, thickness: 0.30, concrete: C280}
  A25: {type: ribbed_slab, thickness: 0.25, concrete: C210}
  L20: {type: solid_slab, thickness: 0.20, concrete: C210}
columns:
  - {section: C1, at: [B-1, D-1, B-5, D-5, A-3, E-3, B-2, D-2], storeys: 1-17}
walls:
  - {section: MS, points: [A-0, E-0, E-6, A-6, A-0], storeys: 1-2, name: MS}
  - {section: P30, points: [[3.5, 0], A-1, A-2], storeys: 1-17, name: PL-1}
  - {section: P30, points: [[14.5, 0], E-1, E-2], storeys: 1-17, name: PL-2}
  - {section: P30, points: [[3.5, 20], A-5, A-4], storeys: 1-17, name: PL-3}
  - {section: P30, points: [[14.5, 20], E-5, E-4], storeys: 1-17, name: PL-4}
  - {section: P25, at: B-N:D-4, name: ASC}
  - {section: P25, at: B-N:D-N, name: ASC, openings: [{from: 0.9, width: 1.2, height: 2.1}, {from: 3.9, width: 1.2, height: 2.1}]}
beams:
  - {section: V1, at: [A-1:E-3, A-4:E-5], direction: x, storeys: 1-17}
  - {section: V1, at: [A-1:B-5, D-1:E-5], direction: y, storeys: 1-17}
  - {section: V1, at: [B-0:B-6, D-0:D-6], storeys: 1-2}
  - {section: V1, at: B-2:D-2, drop: 1.41, storeys: 1-3}   # under the landings
  - {section: V1, at: B-2:D-2, drop: 1.24, storeys: 4-16}
slabs:
  - {section: L20, at: all, dead: 0.10, live: 0.25, storeys: 1-2}
  - {section: A25, at: A-1:E-5, span: y, dead: 0.25, live: 0.20, storeys: 3-16}
  - {section: A25, at: A-1:E-5, span: y, dead: 0.10, live: 0.10, storeys: 17}
  - {section: none, at: B-N:D-4, storeys: 1-16}
  - {section: L20, at: B-N:D-4, dead: 0.10, live: 1.0, storeys: 17}
  - {section: L20, at: B-N:D-4, dead: 0.10, live: 0.10, storeys: 18}
stairs: [{at: B-2:C-3, direction: -y, storeys: 1-16}]
foundation: {allowable_pressure: 6 kgf/cm2, depth: 1.5, concrete: C280}
