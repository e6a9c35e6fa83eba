# A five-storey block of 10 cm limited-ductility walls with windows and doors, and 10 cm slabs.
name: Bloque de cinco pisos de muros de ductilidad limitada
seismic: {edition: 2026, district: "Carabayllo", soil: S2, category: C}
grid:
  x: {A: 0, B: 3, C: 6, D: 8.6, E: 11.6, F: 14.6}
  y: {1: 0, 2: 3.4, 3: 4.6, 4: 8}
storeys:
  - {height: 2.5, repeat: 5, name: Piso 1}
materials:
  C175: {type: concrete, fc: 175}
sections:
  M10: {type: wall, thickness: 0.10, curtains: 1}
  L10: {type: solid_slab, thickness: 0.10}
walls:
  - {section: M10, at: [A-1:A-4, F-1:F-4, B-1:B-2, B-3:B-4, E-1:E-2, E-3:E-4, C-1:C-2, C-3:C-4, D-1:D-2, D-3:D-4], name: MY}
  - section: M10
    at: [A-1:C-1, D-1:F-1, A-4:C-4, D-4:F-4]
    name: FACHADA
    openings: [{from: 0.9, width: 1.2, sill: 0.9, height: 1.2}, {from: 3.9, width: 1.2, sill: 0.9, height: 1.2}]
  - {section: M10, points: [A-2, [5.1, 3.4]], name: P1, openings: [&door {from: 2.1, width: 0.9, height: 2.1}]}
  - {section: M10, points: [A-3, [5.1, 4.6]], name: P2, openings: [*door]}
  - {section: M10, points: [F-2, [9.5, 3.4]], name: P3, openings: [*door]}
  - {section: M10, points: [F-3, [9.5, 4.6]], name: P4, openings: [*door]}
slabs:
  - {section: L10, at: all, dead: 0.15, live: 0.20}
  - {section: L10, at: all, dead: 0.10, live: 0.10, storeys: 5}
stairs: [{at: C-1:D-2, storeys: 1-4}]
foundation: {allowable_pressure: 1.2 kgf/cm2, depth: 0.5}
