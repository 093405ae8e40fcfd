# More lines, as lines.yaml has them. They are model-written, with values from plain arithmetic in SI.

# Angles
wedge_driving_force:
  values: [W = 20 kN, alpha = 8 deg, mu = 0.15]
  lines: [F = W * tan(alpha + 2 * atan(mu))]
  meant: {F: 9.3523 kN}
helical_gear_thrust:
  values: [F_t = 4.5 kN, psi = 18 deg]
  lines: [F_a = F_t * tan(psi)]
  meant: {F_a: 1.4621 kN}
involute_of_a_pressure_angle:
  values: [phi = 20 deg]
  lines: [inv = tan(phi) - phi]
  meant: {inv: 0.014904}
bevel_gear_cone_angle:
  values: [z_1 = 18, z_2 = 45, Sigma = 90 deg]
  lines: [delta_1 = atan(z_1 / z_2), delta_2 = Sigma - delta_1]
  meant: {delta_2: 68.199 deg}
polygon_side_from_a_full_turn:
  values: [D = 180 mm, z = 8, theta_0 = 360 deg]
  lines: [a = D * sin(theta_0 / (2 * z))]
  meant: {a: 68.883 mm}
roof_sway_limit:
  values: [H = 7.2 m, delta = 28 mm]
  lines: [delta_lim = H / 180, delta <= delta_lim]
  meant: {delta_lim: 40 mm, verdict: pass}
sector_area_from_bare_degrees:
  values: [r = 250 mm, theta = 75]
  lines: [A = pi * r**2 * theta / 360]
  meant: {A: 409.06 cm^2}
open_belt_length:
  values: [D = 12 in, d = 5 in, C = 30 in]
  lines: [beta = asin((D - d) / (2 * C)), L = 2 * C * cos(beta) + pi * (D + d) / 2 + beta * (D - d)]
  meant: {L: 87.112 in}
long_shoe_normal_moment:
  values: [p_a = 1 MPa, b = 32 mm, r = 150 mm, a = 123 mm, theta_2 = 126 deg]
  lines: [M_N = p_a * b * r * a * (theta_2 / 2 - sin(2 * theta_2) / 4)]
  meant: {M_N: 789.55 N*m}
principal_plane_angle:
  values: [sigma_x = 90 MPa, sigma_y = 20 MPa, tau_xy = 35 MPa]
  lines: ['theta_p = atan(2 * tau_xy / (sigma_x - sigma_y)) / 2  # Plane [deg]']
  meant: {theta_p: 22.5 deg}
chordal_speed_variation:
  values: [z = 17]
  lines: [k_c = 1 - cos(pi / z)]
  meant: {k_c: 0.017027}
countersink_depth:
  values: [D = 16 mm, d = 8.4 mm, alpha = 82 deg]
  lines: [h = (D - d) / (2 * tan(alpha / 2))]
  meant: {h: 4.3714 mm}
sling_leg_tension:
  values: [W = 30 kN, beta = 45]
  lines: [T = W / (2 * cos(beta))]
  meant: {T: 21.213 kN}
  slip: true
band_brake_tight_side:
  values: [F_2 = 800 N, mu = 0.35, theta = 240 deg]
  lines: [F_1 = F_2 * exp(mu * theta * pi / 180)]
  meant: {F_1: 3465.8 N}
  slip: true
rope_wrap_in_bare_degrees:
  values: [mu = 0.1, theta = 170]
  lines: [R = exp(mu * theta)]
  meant: {R: 1.3454}
  slip: true
cantilever_slope_by_57_3:
  values: [F = 2 kN, L = 1.5 m, E = 210 GPa, I = 171 cm^4]
  lines: ['theta = 57.3 * F * L**2 / (2 * E * I)  # Slope [deg]']
  meant: {theta: 0.359 deg}
  slip: true
small_pulley_wrap_from_180:
  values: [D = 315 mm, d = 112 mm, C = 600 mm]
  lines: [theta = 180 - 2 * asin((D - d) / (2 * C))]
  meant: {theta: 160.52 deg}
  slip: true
tube_bend_arc_over_180:
  values: [R = 75 mm, alpha = 60 deg]
  lines: [l = pi * R * alpha / 180]
  meant: {l: 78.54 mm}
  slip: true
shear_plane_from_bare_45:
  values: [alpha = 10 deg, beta = 35 deg]
  lines: [phi = 45 + alpha / 2 - beta / 2]
  meant: {phi: 32.5 deg}
  slip: true
fillet_throat_with_bare_45:
  values: [z = 8 mm]
  lines: [a = z * cos(45)]
  meant: {a: 5.6569 mm}
  slip: true

# Phase, and values per turn
scotch_yoke_velocity:
  values: [r = 60 mm, omega = 300 rpm, t = 20 ms]
  lines: [v = r * omega * sin(omega * t)]
  meant: {v: 1.1079 m/s}
forced_response_phase_lag:
  values: [f = 18 Hz, f_n = 25 Hz, zeta = 0.1]
  lines: [r = f / f_n, phi = atan(2 * zeta * r / (1 - r**2))]
  meant: {phi: 16.647 deg}
harmonic_cam_rise:
  values: [h = 18 mm, theta = 50 deg, beta = 150 deg]
  lines: [y = h / 2 * (1 - cos(pi * theta / beta))]
  meant: {y: 4.5 mm}
shaking_force_at_an_instant:
  values: [F_0 = 900 N, n = 720 rpm, t = 10 ms]
  lines: [F = F_0 * cos(2 * pi * n * t)]
  meant: {F: 656.07 N}
vane_motor_torque:
  values: [D = 45 cm^3, dp = 140 bar, eta_m = 0.9]
  lines: [T = eta_m * D * dp / (2 * pi)]
  meant: {T: 90.241 N*m}
damped_free_swing:
  values: [X_0 = 5 mm, zeta = 0.05, omega = 40 rad/s, t = 0.3 s]
  lines: [x = X_0 * exp(-zeta * omega * t) * cos(omega * t * sqrt(1 - zeta**2))]
  meant: {x: 2.2932 mm}
torsion_bar_energy:
  values: [k_t = 1200 N*m/rad, theta = 15 deg]
  lines: [U = k_t * theta**2 / 2]
  meant: {U: 41.123 J}
crank_position_from_turns:
  values: [r = 50 mm, n = 600 rpm, t = 15 ms]
  lines: [x = r * cos(n * t)]
  meant: {x: 29.389 mm}
  slip: true
filter_gain_from_hertz:
  values: [f = 20 Hz, tau = 10 ms]
  lines: [A = 1 / sqrt(1 + (f * tau)**2)]
  meant: {A: 0.62268}
  slip: true
phase_with_two_pi_twice:
  values: [Y = 3 mm, omega = 25 rad/s, t = 30 ms]
  lines: [y = Y * sin(2 * pi * omega * t)]
  meant: {y: 2.0449 mm}
  slip: true
micrometer_advance_over_360:
  values: [p = 0.5 mm, phi = 90 deg]
  lines: [x = p * phi / 360]
  meant: {x: 0.125 mm}
  slip: true

# Per cent
belt_creep_speed_loss:
  values: [n_1 = 1440 rpm, d_1 = 125 mm, d_2 = 250 mm, s = 2 %]
  lines: [n_2 = n_1 * d_1 / d_2 * (1 - s)]
  meant: {n_2: 705.6 rpm}
reduction_of_area:
  values: [d_0 = 12.5 mm, d_f = 8.6 mm]
  lines: ['Z = 1 - (d_f / d_0)**2  # Reduction of area [%]', Z >= 45 %]
  meant: {Z: 52.666 %, verdict: pass}
scrap_allowance_in_bare_per_cent:
  values: [M_net = 420 kg, a = 8]
  lines: [M = M_net * (100 + a) / 100]
  meant: {M: 453.6 kg}
volumetric_efficiency_check:
  values: [Q = 52 L/min, Q_th = 56 L/min]
  lines: [eta_v = Q / Q_th, eta_v >= 0.9]
  meant: {eta_v: 0.92857, verdict: pass}
drive_train_efficiency:
  values: [eta_1 = 97 %, eta_2 = 95 %, P = 11 kW]
  lines: [P_in = P / (eta_1 * eta_2)]
  meant: {P_in: 11.937 kW}
hundred_disc_stack:
  values: [t = 0.5 mm]
  lines: [H = 100 * t]
  meant: {H: 50 mm}
shell_out_of_roundness_limit:
  values: [D = 1600 mm, D_max = 1606 mm, D_min = 1595 mm]
  lines: [u = D_max - D_min, u <= D / 100]
  meant: {u: 11 mm, verdict: pass}
governor_droop:
  values: [n_0 = 1560 rpm, n_1 = 1500 rpm]
  lines: ['delta = (n_0 - n_1) / n_1  # Droop [%]', delta <= 5 %]
  meant: {delta: 4 %, verdict: pass}
wet_steam_enthalpy:
  values: [h_f = 763 kJ/kg, h_fg = 2015 kJ/kg, x = 96 %]
  lines: [h = h_f + x * h_fg]
  meant: {h: 2697.4 kJ/kg}
gearbox_heat_over_100:
  values: [P = 30 kW, eta = 94 %]
  lines: [Q = P * (1 - eta / 100)]
  meant: {Q: 1.8 kW}
  slip: true
strain_times_100:
  values: [dL = 0.3 mm, L = 200 mm]
  lines: ['epsilon = dL / L * 100  # Strain [%]']
  meant: {epsilon: 0.15 %}
  slip: true
fan_input_with_bare_efficiency:
  values: [Q = 3 m^3/s, dp = 900 Pa, eta = 70]
  lines: [P = Q * dp / eta]
  meant: {P: 3.8571 kW}
  slip: true
speed_fluctuation_against_bare_3:
  values: [n_max = 315 rpm, n_min = 285 rpm, n_m = 300 rpm]
  lines: ['C_s = (n_max - n_min) / n_m  # Fluctuation [%]', C_s <= 3]
  meant: {verdict: fail}
  slip: true
dry_mass_from_100_less_moisture:
  values: [M = 1200 kg, w = 14 %]
  lines: [M_d = M * (100 - w) / 100]
  meant: {M_d: 1032 kg}
  slip: true
casting_shrinkage_over_100:
  values: [L = 450 mm, s = 1.3 %]
  lines: [L_p = L * (1 + s / 100)]
  meant: {L_p: 455.85 mm}
  slip: true
boiler_loss_from_bare_efficiency:
  values: [Q_in = 800 kW, eta = 88]
  lines: [Q_loss = Q_in * (1 - eta)]
  meant: {Q_loss: 96 kW}
  slip: true

# Turns against radians
grinding_wheel_surface_speed:
  values: [D = 350 mm, n = 1800 rpm]
  lines: [v = pi * D * n]
  meant: {v: 32.987 m/s}
shaft_power_from_turns:
  values: [T = 180 N*m, n = 960 rpm]
  lines: [P = 2 * pi * n * T]
  meant: {P: 18.096 kW}
coupling_torque_from_omega:
  values: [P = 22 kW, omega = 1470 rpm]
  lines: [T = P / omega]
  meant: {T: 142.91 N*m}
jack_lifting_speed:
  values: [l = 6 mm, n = 250 rpm]
  lines: [v = l * n]
  meant: {v: 25 mm/s}
blade_pass_frequency:
  values: [z = 11, N = 1180 rpm]
  lines: [f_b = z * N]
  meant: {f_b: 216.33 Hz}
fan_law_pressure:
  values: [p_1 = 600 Pa, N_1 = 900 rpm, N_2 = 1100 rpm]
  lines: [p_2 = p_1 * (N_2 / N_1)**2]
  meant: {p_2: 896.3 Pa}
pump_flow_and_head_coefficients:
  values: [Q = 0.05 m^3/s, n = 1450 rpm, D = 300 mm, g = 9.81 m/s^2, H = 25 m]
  lines: [C_Q = Q / (n * D**3), C_H = g * H / (n**2 * D**2)]
  meant: {C_Q: 0.076628, C_H: 4.6659}
punch_flywheel_inertia:
  values: [E = 6 kJ, C_s = 0.1, omega = 240 rpm]
  lines: [I = E / (C_s * omega**2)]
  meant: {I: 94.989 kg*m^2}
whirling_speed_from_sag:
  values: [g = 9.81 m/s^2, y = 0.25 mm]
  lines: [n_c = sqrt(g / y) / (2 * pi)]
  meant: {n_c: 1891.6 rpm}
taut_belt_frequency:
  values: [T = 400 N, q = 0.12 kg/m, L = 500 mm]
  lines: [f = sqrt(T / q) / (2 * L)]
  meant: {f: 57.735 Hz}
triplex_pump_delivery:
  values: [d = 40 mm, s = 60 mm, n = 350 rpm]
  lines: [Q = 3 * pi / 4 * d**2 * s * n]
  meant: {Q: 79.168 L/min}
drilling_time:
  values: [L = 45 mm, f_r = 0.15 mm, n = 800 rpm]
  lines: [t = L / (f_r * n)]
  meant: {t: 22.5 s}
quarter_wave_pipe_resonance:
  values: [c = 343 m/s, L = 1.4 m]
  lines: [f_1 = c / (4 * L)]
  meant: {f_1: 61.25 Hz}
circular_frequency_of_a_disc:
  values: [k_t = 6000 N*m/rad, J = 0.15 kg*m^2]
  lines: [omega = sqrt(k_t / J)]
  meant: {omega: 200 rad/s}
drum_speed_typed_in_radians:
  values: [w = 4 rad/s, r = 200 mm]
  lines: [v = w * r]
  meant: {v: 0.8 m/s}
hammer_power_from_blows:
  values: [E = 60 J, f = 25 Hz]
  lines: [P = E * f]
  meant: {P: 1500 W}
governor_height:
  values: [g = 9.81 m/s^2, N = 75 rpm]
  lines: [omega = 2 * pi * N, h = g / omega**2]
  meant: {h: 159.03 mm}
turns_to_stop_a_rotor:
  values: [n_0 = 1500 rpm, t = 12 s]
  lines: [z = n_0 * t / 2]
  meant: {z: 150.0}
mixer_power_from_torque_and_turns:
  values: [T = 320 N*m, n = 90 rpm]
  lines: [P = T * n]
  meant: {P: 3.0159 kW}
  slip: true
motor_torque_from_turns:
  values: [P = 15 hp, N = 1750 rpm]
  lines: [T = P / N]
  meant: {T: 45.018 lbf*ft}
  slip: true
centrifuge_g_number_from_turns:
  values: [r = 250 mm, n = 3200 rpm, g = 9.81 m/s^2]
  lines: [Z = r * n**2 / g]
  meant: {Z: 2861.7}
  slip: true
pendulum_frequency_without_two_pi:
  values: [g = 9.81 m/s^2, L = 800 mm]
  lines: [f = sqrt(g / L)]
  meant: {f: 0.55733 Hz}
  slip: true
vibration_velocity_from_hertz:
  values: [X = 0.04 mm, f = 25 Hz]
  lines: [v = X * f]
  meant: {v: 6.2832 mm/s}
  slip: true
impeller_tip_speed_without_pi:
  values: [D = 260 mm, n = 2900 rpm]
  lines: [u = n * D / 2]
  meant: {u: 39.479 m/s}
  slip: true
fan_power_with_two_pi_on_omega:
  values: [T = 45 N*m, omega = 150 rad/s]
  lines: [P = 2 * pi * omega * T]
  meant: {P: 6.75 kW}
  slip: true
period_from_omega:
  values: [omega = 35 rad/s]
  lines: [t_p = 1 / omega]
  meant: {t_p: 0.17952 s}
  slip: true
brake_torque_to_stop_from_turns:
  values: [I = 8 kg*m^2, n = 720 rpm, t = 3 s]
  lines: [T_b = I * n / t]
  meant: {T_b: 201.06 N*m}
  slip: true
omega_set_equal_to_turns:
  values: [n = 2400 rpm, M = 0.3 kg, r = 80 mm]
  lines: [omega = n, F = M * r * omega**2]
  meant: {F: 1516 N}
  slip: true

# Minutes and hours
belt_speed_as_a_metric_fit:
  values: [d = 200 mm, n = 1450 rpm]
  lines: ['v = pi * d * n / 60000  # Belt speed [d in mm, n in rpm, v in m/s]']
  meant: {v: 15.184 m/s}
triangular_load_tip_deflection:
  values: [w = 6 kN/m, L = 2 m, E = 210 GPa, I = 600 cm^4]
  lines: [delta = w * L**4 / (30 * E * I)]
  meant: {delta: 2.5397 mm}
sixty_tooth_pickup_frequency:
  values: [n = 1800 rpm]
  lines: ['f = 60 * n  # Pulses from a wheel of sixty teeth']
  meant: {f: 1800 Hz}
reservoir_fill_time:
  values: [V = 18 m^3, Q = 250 L/min]
  lines: ['t = V / Q  # Fill time [h]']
  meant: {t: 1.2 h}
chain_centres_of_thirty_pitches:
  values: [p = 19.05 mm]
  lines: [C = 30 * p]
  meant: {C: 571.5 mm}
gear_cycles_as_a_fit:
  values: [L_h = 20000 h, n = 450 rpm]
  lines: ['N_L = 60 * L_h * n  # Cycles [L_h in h, n in rpm]']
  meant: {N_L: 540000000.0}
compressor_energy_per_shift:
  values: [P = 37 kW, t = 8 h]
  lines: [E = P * t]
  meant: {E: 296 kWh}
pulley_speed_over_60:
  values: [D = 250 mm, n = 960 rpm]
  lines: [v = pi * D * n / 60]
  meant: {v: 12.566 m/s}
  slip: true
cam_cycles_times_60:
  values: [n = 600 rpm, t = 5000 h]
  lines: [N_c = 60 * n * t]
  meant: {N_c: 180000000.0}
  slip: true
omega_by_pi_over_30:
  values: [n = 2900 rpm]
  lines: [omega = pi * n / 30]
  meant: {omega: 303.69 rad/s}
  slip: true
tooth_frequency_over_60:
  values: [z = 31, n = 1480 rpm]
  lines: [f_z = z * n / 60]
  meant: {f_z: 764.67 Hz}
  slip: true
cooler_duty_over_3600:
  values: [q_m = 5400 kg/h, c_p = 1.9 kJ/(kg*K), dT = 12 K]
  lines: [Q = q_m * c_p * dT / 3600]
  meant: {Q: 34.2 kW}
  slip: true
road_speed_times_3_6:
  values: [omega = 80 rad/s, r = 310 mm]
  lines: ['V = 3.6 * omega * r  # Road speed [km/h]']
  meant: {V: 89.28 km/h}
  slip: true

# Thousands
shaft_runout_limit:
  values: [L = 1.5 m, e = 0.9 mm]
  lines: [e_max = L / 1000, e <= e_max]
  meant: {e_max: 1.5 mm, verdict: pass}
bearing_clearance_rule:
  values: [d = 80 mm]
  lines: [c = 0.001 * d]
  meant: {c: 0.08 mm}
load_for_a_required_life:
  values: [F = 4 kN, L = 540000000]
  lines: [C = F * (L / 1e6)**(1/3)]
  meant: {C: 32.573 kN}
bolt_torque_as_a_fit:
  values: [K = 0.18, F = 45000 N, d = 12 mm]
  lines: ['T = K * F * d / 1000  # Torque [F in N, d in mm, T in N*m]']
  meant: {T: 97.2 N*m}
hydraulic_drive_power_as_a_fit:
  values: [Q = 85 L/min, p = 210 bar, eta = 0.86]
  lines: ['P = Q * p / (600 * eta)  # Power [Q in L/min, p in bar, P in kW]']
  meant: {P: 34.593 kW}
press_force_shown_in_kilonewtons:
  values: [p = 250 bar, D = 160 mm]
  lines: ['F = p * pi * D**2 / 4  # Force [kN]']
  meant: {F: 502.65 kN}
mass_of_a_thousand_rivets:
  values: [m_r = 6.5 g]
  lines: [M = 1000 * m_r]
  meant: {M: 6.5 kg}
laminar_flow_check:
  values: [v = 1.5 m/s, d = 20 mm, nu = 46 cSt]
  lines: [Re = v * d / nu, Re <= 2000, f_D = 64 / Re]
  meant: {f_D: 0.098133, verdict: pass}
torsion_stress_by_1000:
  values: [T = 420 N*m, d = 35 mm]
  lines: [tau = 16 * T * 1000 / (pi * d**3)]
  meant: {tau: 49.89 MPa}
  slip: true
pump_kilowatts_by_1000:
  values: [rho = 998 kg/m^3, g = 9.81 m/s^2, Q = 0.03 m^3/s, H = 40 m]
  lines: [P = rho * g * Q * H / 1000]
  meant: {P: 11.748 kW}
  slip: true
cutting_speed_over_1000:
  values: [D = 80 mm, n = 630 rpm]
  lines: [v_c = pi * D * n / 1000]
  meant: {v_c: 158.34 m/min}
  slip: true
plate_mass_by_a_billion:
  values: [a = 1200 mm, b = 800 mm, t = 10 mm, rho = 7850 kg/m^3]
  lines: [M = rho * a * b * t / 1e9]
  meant: {M: 75.36 kg}
  slip: true
rod_stretch_to_millimetres:
  values: [F = 60 kN, L = 3 m, A = 314 mm^2, E = 205 GPa]
  lines: ['delta = 1000 * F * L / (A * E)  # Stretch [mm]']
  meant: {delta: 2.7963 mm}
  slip: true
cylinder_force_by_10:
  values: [p = 6 bar, A = 3117 mm^2]
  lines: [F = p * A / 10]
  meant: {F: 1870.2 N}
  slip: true
pressure_drop_to_bar:
  values: [K = 4.5, rho = 870 kg/m^3, v = 5 m/s]
  lines: ['dp = K * rho * v**2 / 2 / 1e5  # Loss [bar]']
  meant: {dp: 0.48938 bar}
  slip: true

# Inches, feet and horsepower
slender_bar_inertia_in_feet:
  values: [M = 18 lb, L = 4 ft]
  lines: [I = M * L**2 / 12]
  meant: {I: 24 lb*ft^2}
plate_rigidity_in_inches:
  values: [E = 30000 ksi, t = 0.25 in, nu = 0.3]
  lines: [D = E * t**3 / (12 * (1 - nu**2))]
  meant: {D: 42926 lbf*in}
gyration_radius_of_a_flat_bar:
  values: [h = 1.5 in]
  lines: [r = h / sqrt(12)]
  meant: {r: 0.43301 in}
shaft_torque_by_63025_as_a_fit:
  values: [H = 25 hp, n = 1160 rpm]
  lines: ['T = 63025 * H / n  # Torque [H in hp, n in rpm, T in lbf*in]']
  meant: {T: 1358.3 lbf*in}
joist_deflection_in_mixed_units:
  values: [w = 120 lbf/ft, L = 16 ft, E = 29000 ksi, I = 30.8 in^4]
  lines: [delta = 5 * w * L**4 / (384 * E * I)]
  meant: {delta: 0.1981 in}
pitch_diameter_from_diametral_pitch:
  values: [z = 36, P_d = 6 1/in]
  lines: [d = z / P_d]
  meant: {d: 6 in}
twelve_bolt_flange_load:
  values: [F_b = 4200 lbf]
  lines: [F = 12 * F_b]
  meant: {F: 50.4 kip}
conveyor_horsepower_from_units:
  values: [F = 850 lbf, V = 300 ft/min]
  lines: ['P = F * V  # Power [hp]']
  meant: {P: 7.7273 hp}
weld_line_polar_moment:
  values: [b = 4 in, d = 6 in]
  lines: [J_u = ((b + d)**4 - 6 * b**2 * d**2) / (12 * (b + d))]
  meant: {J_u: 54.533 in^3}
gear_load_by_33000:
  values: [H = 10 hp, V = 1100 ft/min]
  lines: [W_t = 33000 * H / V]
  meant: {W_t: 300 lbf}
  slip: true
engine_horsepower_by_5252:
  values: [T = 310 lbf*ft, N = 4200 rpm]
  lines: [P = T * N / 5252]
  meant: {P: 247.9 hp}
  slip: true
slenderness_with_feet_times_12:
  values: [K = 0.8, L = 14 ft, r = 2.1 in]
  lines: [SR = K * L * 12 / r]
  meant: {SR: 64.0}
  slip: true
water_pressure_over_144:
  values: [gamma = 62.4 lbf/ft^3, h = 35 ft]
  lines: [p = gamma * h / 144]
  meant: {p: 15.167 psi}
  slip: true
pump_horsepower_by_550:
  values: [gamma = 62.4 lbf/ft^3, Q = 2 ft^3/s, H = 90 ft]
  lines: [P = gamma * Q * H / 550]
  meant: {P: 20.422 hp}
  slip: true
lever_torque_over_12:
  values: [F = 75 lbf, r = 18 in]
  lines: ['T = F * r / 12  # Torque [lbf*ft]']
  meant: {T: 112.5 lbf*ft}
  slip: true

# Gravity, mass and weight
tank_bottom_pressure:
  values: [rho = 860 kg/m^3, g = 9.81 m/s^2, h = 7 m]
  lines: [p = rho * g * h]
  meant: {p: 59.056 kPa}
drop_hammer_energy:
  values: [M = 500 lb, g = 32.2 ft/s^2, h = 4 ft]
  lines: [E = M * g * h]
  meant: {E: 2001.6 lbf*ft}
trolley_inertia_force_from_weight:
  values: [W = 2400 lbf, g = 32.2 ft/s^2, a = 3 ft/s^2]
  lines: [F = W / g * a]
  meant: {F: 223.6 lbf}
centre_of_mass_of_two_parts:
  values: [m_1 = 35 kg, m_2 = 15 kg, x_1 = 200 mm, x_2 = 650 mm]
  lines: [x_G = (m_1 * x_1 + m_2 * x_2) / (m_1 + m_2)]
  meant: {x_G: 335 mm}
belt_centrifugal_tension:
  values: [q = 0.19 kg/m, v = 22 m/s]
  lines: [F_c = q * v**2]
  meant: {F_c: 91.96 N}
payload_against_rated_mass:
  values: [M = 1650 kg, M_max = 2 t]
  lines: [M <= M_max]
  meant: {verdict: pass}
pipe_mass_per_length:
  values: [rho = 7850 kg/m^3, D = 114.3 mm, t = 6 mm]
  lines: [w = rho * pi * (D - t) * t]
  meant: {w: 16.025 kg/m}
friction_head_as_a_fit:
  values: [f_D = 0.02, L = 300 ft, D = 6 in, V = 7 ft/s]
  lines: ['h_f = f_D * L / D * V**2 / 64.4  # Head loss [L in ft, D in ft, V in ft/s, h_f in ft]']
  meant: {h_f: 9.1304 ft}
wheel_correction_mass:
  values: [U = 1500 g*mm, r = 120 mm]
  lines: [m_c = U / r]
  meant: {m_c: 12.5 g}
skid_friction_from_a_mass:
  values: [mu = 0.4, M = 750 kg]
  lines: [F = mu * M]
  meant: {F: 2942 N}
  slip: true
spring_sag_from_a_mass:
  values: [M = 60 kg, k = 25 N/mm]
  lines: [delta = M / k]
  meant: {delta: 23.536 mm}
  slip: true
orifice_speed_with_bare_g:
  values: [h = 3.5 m]
  lines: [v = sqrt(2 * 9.81 * h)]
  meant: {v: 8.2867 m/s}
  slip: true
mass_from_weight_over_32_2:
  values: [W = 640 lbf]
  lines: [M = W / 32.2]
  meant: {M: 640 lb}
  slip: true
pad_pressure_from_pounds:
  values: [W = 12000 lb, A = 64 in^2]
  lines: [p = W / A]
  meant: {p: 187.5 psi}
  slip: true
kinetic_energy_of_pounds_over_g:
  values: [W = 3000 lb, v = 44 ft/s, g = 32.2 ft/s^2]
  lines: [E = W * v**2 / (2 * g)]
  meant: {E: 90259 lbf*ft}
  slip: true
head_from_density_without_g:
  values: [p = 3.2 bar, rho = 1000 kg/m^3]
  lines: [H = p / rho]
  meant: {H: 32.631 m}
  slip: true

# Hardness
steel_strength_in_kpsi_from_brinell:
  values: [H_B = 229 HB]
  lines: ['S_ut = 0.5 * H_B  # Strength [H_B in HB, S_ut in kpsi]']
  meant: {S_ut: 114.5 kpsi}
pinion_harder_than_wheel:
  values: [H_1 = 320 HB, H_2 = 280 HB]
  lines: [H_1 >= H_2]
  meant: {verdict: pass}
nitrided_case_window:
  values: [H = 720 HV]
  lines: [650 HV <= H <= 850 HV]
  meant: {verdict: pass}
yield_from_vickers_fit:
  values: [H = 240 HV]
  lines: ['S_y = 2.876 * H - 90.7  # Yield strength [H in HV, S_y in MPa]']
  meant: {S_y: 599.54 MPa}
seal_track_rockwell_minimum:
  values: [H = 42 HRC, H_min = 45 HRC]
  lines: [H >= H_min]
  meant: {verdict: fail}
rockwell_in_the_contact_strength_fit:
  values: [H = 35 HRC]
  lines: ['S_c = 2.22 * H + 200  # Contact strength [H in HB, S_c in MPa]']
  meant: {S_c: 925.94 MPa}
  slip: true
vickers_against_a_rockwell_minimum:
  values: [H = 450 HV, H_min = 55 HRC]
  lines: [H >= H_min]
  meant: {verdict: fail}
  slip: true
brinell_strength_without_its_units:
  values: [H = 200 HB]
  lines: [S_u = 500 * H]
  meant: {S_u: 100000 psi}
  slip: true
rockwell_b_against_rockwell_c:
  values: [H = 85 HRB]
  lines: [H >= 30 HRC]
  meant: {verdict: fail}
  slip: true

# Fits and odd powers
size_factor_in_inches_tagged:
  values: [d = 32 mm]
  lines: ['k_b = 0.879 * d**-0.107  # Size factor [d in in]']
  meant: {k_b: 0.85754}
dynamic_factor_tagged:
  values: [V = 6 m/s]
  lines: ['K_v = (6.1 + V) / 6.1  # Velocity factor [V in m/s]']
  meant: {K_v: 1.9836}
blasius_friction_factor:
  values: [v = 3 m/s, D = 16 mm, nu = 1 cSt]
  lines: [Re = v * D / nu, f_D = 0.316 / Re**0.25]
  meant: {f_D: 0.021349}
beam_on_elastic_foundation:
  values: [k = 14 MPa, E = 200 GPa, I = 3690 cm^4, P = 170 kN]
  lines: [beta = (k / (4 * E * I))**0.25, y = P * beta / (2 * k)]
  meant: {y: 5.0384 mm}
critical_crack_size:
  values: [K_Ic = 55 MPa*m^0.5, sigma = 320 MPa, Y = 1.12]
  lines: [a_c = (K_Ic / (Y * sigma))**2 / pi]
  meant: {a_c: 7.4962 mm}
shaft_diameter_from_torque:
  values: [T = 600 N*m, tau = 45 MPa]
  lines: [d = (16 * T / (pi * tau))**(1/3)]
  meant: {d: 40.798 mm}
wind_film_coefficient_tagged:
  values: [V = 18 km/h]
  lines: ['h = 5.7 + 3.8 * V  # Film coefficient [V in m/s, h in W/(m^2*K)]']
  meant: {h: 24.7 W/(m^2*K)}
gas_accumulator_swept_volume:
  values: [V_0 = 10 L, p_0 = 90 bar, p_1 = 100 bar, p_2 = 180 bar]
  lines: [dV = V_0 * ((p_0 / p_1)**(1/1.4) - (p_0 / p_2)**(1/1.4))]
  meant: {dV: 3.18 L}
pin_fin_heat_flow:
  values: [h = 40 W/(m^2*K), P = 31.4 mm, k = 200 W/(m*K), A = 78.5 mm^2, dT = 60 K]
  lines: [Q = sqrt(h * P * k * A) * dT]
  meant: {Q: 8.4255 W}
shell_attenuation_length:
  values: [R = 900 mm, t = 12 mm]
  lines: [l = 2.5 * sqrt(R * t)]
  meant: {l: 259.81 mm}
francis_weir_tagged:
  values: [b = 4 ft, H = 9 in]
  lines: ['Q = 3.33 * b * H**1.5  # Discharge [b in ft, H in ft, Q in ft^3/s]']
  meant: {Q: 8.6516 ft^3/s}
spring_wire_strength_untagged:
  values: [d = 3 mm]
  lines: [S_ut = 1783 / d**0.19]
  meant: {S_ut: 1447.1 MPa}
  slip: true
dynamic_factor_untagged:
  values: [v = 8 m/s]
  lines: [K_v = sqrt((5.56 + sqrt(v)) / 5.56)]
  meant: {K_v: 1.2283}
  slip: true
broad_weir_untagged:
  values: [b = 2 m, H = 300 mm]
  lines: [Q = 1.705 * b * H**1.5]
  meant: {Q: 0.56032 m^3/s}
  slip: true
erosional_velocity_untagged:
  values: [rho = 45 lb/ft^3]
  lines: [V_e = 100 / sqrt(rho)]
  meant: {V_e: 14.907 ft/s}
  slip: true
sound_speed_by_20_05:
  values: [T = 300 K]
  lines: [c = 20.05 * sqrt(T)]
  meant: {c: 347.28 m/s}
  slip: true
belt_life_exponent_on_a_bare_constant:
  values: [K = 1193, T = 320 lbf, b = 10.926]
  lines: [N_p = (K / T)**b]
  meant: {N_p: 1754300.0}
  slip: true
velocity_pressure_by_0_00256:
  values: [V = 115 mph, K_z = 0.85]
  lines: [q = 0.00256 * K_z * V**2]
  meant: {q: 28.778 lbf/ft^2}
  slip: true

# Temperature, level and rise
furnace_wall_loss:
  values: [k = 1.1 W/(m*K), A = 6 m^2, T_1 = 900 °C, T_2 = 120 °C, L = 230 mm]
  lines: [Q = k * A * (T_1 - T_2) / L]
  meant: {Q: 22.383 kW}
heat_pump_limit_in_fahrenheit:
  values: [T_H = 110 °F, T_L = 30 °F]
  lines: [COP = T_H / (T_H - T_L)]
  meant: {COP: 7.1209}
heated_air_volume:
  values: [V_1 = 2 m^3, T_1 = 15 °C, T_2 = 140 °C]
  lines: [V_2 = V_1 * T_2 / T_1]
  meant: {V_2: 2.8676 m^3}
brake_disc_after_one_stop:
  values: [T_0 = 40 °C, E = 250 kJ, M = 7 kg, c = 460 J/(kg*K)]
  lines: [dT = E / (M * c), T = T_0 + dT]
  meant: {T: 117.64 degC}
exchanger_effectiveness:
  values: [T_hi = 95 °C, T_ho = 60 °C, T_ci = 18 °C]
  lines: [epsilon = (T_hi - T_ho) / (T_hi - T_ci)]
  meant: {epsilon: 0.45455}
water_heater_rise_typed_in_celsius:
  values: [M = 150 kg, c = 4.18 kJ/(kg*K), dT = 45 °C]
  lines: [Q = M * c * dT]
  meant: {Q: 28215 kJ}
entropy_gain_of_a_block:
  values: [M = 4 kg, c = 900 J/(kg*K), T_1 = 20 °C, T_2 = 200 °C]
  lines: [dS = M * c * ln(T_2 / T_1)]
  meant: {dS: 1723.4 J/K}
linearised_radiation_coefficient:
  values: [epsilon = 0.9, sigma = 5.67e-8 W/(m^2*K^4), T_s = 90 °C, T_a = 25 °C]
  lines: [h_r = epsilon * sigma * (T_s + T_a) * (T_s**2 + T_a**2)]
  meant: {h_r: 7.4502 W/(m^2*K)}
steam_line_growth_in_fahrenheit:
  values: [alpha = 6.7e-6 1/°F, L = 200 ft, T_0 = 60 °F, T_1 = 366 °F]
  lines: [delta = alpha * L * (T_1 - T_0)]
  meant: {delta: 4.9205 in}
junction_temperature:
  values: [T_a = 45 °C, P = 18 W, R_th = 3.2 K/W]
  lines: [T_j = T_a + P * R_th, T_j <= 125 °C]
  meant: {T_j: 102.6 degC, verdict: pass}
isentropic_compressor_work:
  values: [c_p = 1005 J/(kg*K), T_1 = 20 °C, r_p = 6, k = 1.4]
  lines: [w = c_p * T_1 * (r_p**((k - 1) / k) - 1)]
  meant: {w: 196.95 kJ/kg}
bearing_rise_against_a_rise:
  values: [T_b = 72 °C, T_a = 30 °C, Delta_T = 50 °C]
  lines: [T_b - T_a <= Delta_T]
  meant: {verdict: pass}
mean_oil_film_temperature:
  values: [T_1 = 120 °F, Delta_T = 36 °F]
  lines: [T_av = T_1 + Delta_T / 2]
  meant: {T_av: 58.889 degC}
flue_gas_density_with_273:
  values: [p = 101.3 kPa, R = 290 J/(kg*K), T = 220 °C]
  lines: [rho = p / (R * (T + 273))]
  meant: {rho: 0.70832 kg/m^3}
  slip: true
restrained_bar_stress_from_a_level:
  values: [E = 200 GPa, alpha = 12e-6 1/K, T = 45 °C]
  lines: [sigma = E * alpha * T]
  meant: {sigma: 108 MPa}
  slip: true
housing_loss_with_rise_as_a_level:
  values: [h = 14 W/(m^2*K), A = 1.2 m^2, T_rise = 50 °C]
  lines: [Q = h * A * T_rise]
  meant: {Q: 840 W}
  slip: true
fahrenheit_by_hand:
  values: [T_C = 65 °C]
  lines: [T_F = 1.8 * T_C + 32]
  meant: {T_F: 149 degF}
  slip: true
radiant_flux_from_bare_celsius:
  values: [sigma = 5.67e-8 W/(m^2*K^4), T = 400]
  lines: [q = sigma * T**4]
  meant: {q: 11642 W/m^2}
  slip: true
outlet_from_two_levels_added:
  values: [T_in = 25 °C, T_rise = 12 °C]
  lines: [T_out = T_in + T_rise]
  meant: {T_out: 37 degC}
  slip: true
coolant_flow_with_drop_as_a_level:
  values: [Q = 60000 Btu/h, c_p = 4.19 kJ/(kg*K), TD = 20 °F]
  lines: [q_m = Q / (c_p * TD)]
  meant: {q_m: 0.37771 kg/s}
  slip: true

# Sign
hogging_moment_by_its_size:
  values: [M = -85 kN*m, M_Rd = 120 kN*m]
  lines: [abs(M) <= M_Rd]
  meant: {verdict: pass}
von_mises_with_compression:
  values: [sigma_1 = 110 MPa, sigma_2 = -140 MPa, S_y = 250 MPa]
  lines: [sigma_v = sqrt(sigma_1**2 - sigma_1 * sigma_2 + sigma_2**2), sigma_v <= S_y]
  meant: {sigma_v: 217.03 MPa, verdict: pass}
compression_above_a_negative_limit:
  values: [sigma = -180 MPa, S_uc = 570 MPa]
  lines: [sigma >= -S_uc]
  meant: {verdict: pass}
pour_point_below_ambient:
  values: [T_pour = -33 °C, T_amb = -15 °C]
  lines: [T_pour <= T_amb]
  meant: {verdict: pass}
shaft_deviation_within_its_band:
  values: [e = -0.015 mm, ei = -0.025 mm, es = -0.009 mm]
  lines: [ei <= e <= es]
  meant: {verdict: pass}
tresca_from_signed_principals:
  values: [sigma_1 = 80 MPa, sigma_3 = -120 MPa, S_y = 300 MPa]
  lines: [tau_max = (sigma_1 - sigma_3) / 2, tau_max <= S_y / 2]
  meant: {tau_max: 100 MPa, verdict: pass}
peened_surface_net_stress:
  values: [sigma_r = -450 MPa, sigma_b = 600 MPa, S_a = 280 MPa]
  lines: [sigma = sigma_b + sigma_r, sigma <= S_a]
  meant: {sigma: 150 MPa, verdict: pass}
heated_strut_stress_against_allowable:
  values: [E = 200 GPa, alpha = 12e-6 1/K, dT = 90 K, S_a = 160 MPa]
  lines: [sigma = -E * alpha * dT, sigma <= S_a]
  meant: {verdict: fail}
  slip: true
overhang_tip_against_its_limit:
  values: [P = 4 kN, L = 2 m, E = 210 GPa, I = 318 cm^4]
  lines: [y = -P * L**3 / (3 * E * I), y <= L / 250]
  meant: {verdict: fail}
  slip: true
reversing_torque_against_rating:
  values: [T = -950 N*m, T_KN = 630 N*m]
  lines: [T_KN >= T]
  meant: {verdict: fail}
  slip: true

# A unit that is also a symbol
millimetres_beside_a_module:
  values: [m = 4 mm, z = 28]
  lines: [b = 40 mm, d = m * z, psi_d = b / d]
  meant: {psi_d: 0.35714}
grams_beside_gravity:
  values: [g = 9.81 m/s^2]
  lines: [M = 250 g, W = M * g]
  meant: {W: 2.4525 N}
hours_beside_a_film_coefficient:
  values: [h = 12 W/(m^2*K), A = 3 m^2, dT = 25 K]
  lines: [t = 8 h, E = h * A * dT * t]
  meant: {E: 7.2 kWh}
litres_beside_a_length:
  values: [L = 600 mm]
  lines: [V = 3 L, A = V / L]
  meant: {A: 50 cm^2}
newton_metres_beside_a_speed:
  values: [N = 1450 rpm]
  lines: [T = 65 N*m, P = 2 * pi * N * T]
  meant: {P: 9.8698 kW}
face_width_in_modules:
  values: [m = 2.5 mm]
  lines: [b = 10 m]
  meant: {b: 25 mm}
  slip: true
flange_width_in_depths:
  values: [h = 240 mm]
  lines: [b = 0.5 h]
  meant: {b: 120 mm}
  slip: true
net_area_as_a_share:
  values: [A = 1200 mm^2]
  lines: [A_n = 0.85 A]
  meant: {A_n: 1020 mm^2}
  slip: true
crash_deceleration_in_g:
  values: [g = 9.81 m/s^2, M = 80 kg]
  lines: [a = 20 g, F = M * a]
  meant: {F: 15.696 kN}
  slip: true
rating_for_a_life_in_millions_of_turns:
  values: [n = 1200 rpm, L_h = 20000 h, P = 4 kN]
  lines: [C = P * (n * L_h / 10**6)**(1/3)]
  meant: {C: 45.170 kN}
