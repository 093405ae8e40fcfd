# More lines, as lines.yaml has them. They are model-written, with values from plain arithmetic in SI.

# Angles
rankine_active_earth_pressure:
  values: [phi = 32 deg, gamma = 18 kN/m^3, H = 4 m]
  lines: [K_a = tan(pi / 4 - phi / 2)**2, P_a = K_a * gamma * H**2 / 2]
  meant: {P_a: 44.245 kN/m}
sheet_bend_allowance_in_bare_degrees:
  values: [A = 75, R_i = 3 mm, K = 0.42, t = 2 mm]
  lines: [BA = pi / 180 * A * (R_i + K * t)]
  meant: {BA: 5.0265 mm}
part_full_sewer_area:
  values: [D = 600 mm, y = 200 mm]
  lines: [theta = 2 * acos(1 - 2 * y / D), A = D**2 / 8 * (theta - sin(theta))]
  meant: {A: 0.082502 m^2}
indexer_move_time_from_two_angles:
  values: [beta = 120 deg, theta_c = 360 deg, t_c = 1.5 s]
  lines: [t_i = t_c * beta / theta_c]
  meant: {t_i: 0.5 s}
wrap_factor_from_plain_degrees:
  values: [D_2 = 355 mm, D_1 = 125 mm, a = 700 mm]
  lines: [beta = 180 - 57.3 * (D_2 - D_1) / a, c_1 = 1.25 * (1 - 5**(-beta / 180))]
  meant: {c_1: 0.95417}
torsion_spring_windup:
  values: [M = 1.2 N*m, D = 20 mm, N_a = 6, d = 2 mm, E = 207 GPa]
  lines: ['theta = 64 * M * D * N_a / (E * d**4)  # Windup [deg]']
  meant: {theta: 159.43 deg}
elbow_loss_scaled_by_angle_fit:
  values: [theta = 45 deg, K_90 = 0.3]
  lines: ['K_b = K_90 * sqrt(theta / 90)  # Bend loss [theta in deg]']
  meant: {K_b: 0.21213}
bolt_circle_chord_with_bare_360:
  values: [D_bc = 240 mm, N_b = 12]
  lines: [theta = 360 / N_b, c = D_bc * sin(theta / 2)]
  meant: {c: 62.117 mm}
  slip: true
capstan_wrap_converted_twice:
  values: [F_hold = 150 N, mu = 0.25, beta = 540 deg]
  lines: [F_load = F_hold * exp(mu * beta / 57.3)]
  meant: {F_load: 1582.6 N}
  slip: true
gear_radial_force_with_bare_20:
  values: [F_t = 3.2 kN, alpha_n = 20]
  lines: [F_r = F_t * tan(alpha_n)]
  meant: {F_r: 1164.7 N}
  slip: true
press_brake_allowance_by_0_01745:
  values: [A = 90 deg, R_i = 4 mm, t = 3 mm]
  lines: [BA = 0.01745 * A * (R_i + 0.44 * t)]
  meant: {BA: 8.3566 mm}
  slip: true
shaft_twist_by_584:
  values: [T = 850 N*m, L = 1.2 m, G = 80 GPa, d = 45 mm]
  lines: ['theta = 584 * T * L / (G * d**4)  # Twist [deg]']
  meant: {theta: 1.8146 deg}
  slip: true
milling_teeth_in_cut_over_360:
  values: [z = 8, phi_s = 110 deg]
  lines: [z_e = z * phi_s / 360]
  meant: {z_e: 2.4444}
  slip: true
thread_flank_with_bare_30:
  values: [mu = 0.12, F = 40 kN, d_2 = 10.86 mm]
  lines: [T_f = F * mu * d_2 / (2 * cos(30))]
  meant: {T_f: 30.096 N*m}
  slip: true

# Phase, and values per turn
slider_crank_acceleration:
  values: [r = 45 mm, l = 150 mm, omega = 3600 rpm, t = 2 ms]
  lines: [a_p = r * omega**2 * (cos(omega * t) + r / l * cos(2 * omega * t))]
  meant: {a_p: 4782.6 m/s^2}
cycloidal_cam_lift:
  values: [h = 25 mm, theta = 40 deg, beta = 120 deg]
  lines: [y = h * (theta / beta - sin(2 * pi * theta / beta) / (2 * pi))]
  meant: {y: 4.8875 mm}
ring_down_envelope:
  values: [X_0 = 4 mm, zeta = 0.03, f_n = 12 Hz, t = 0.8 s]
  lines: [X = X_0 * exp(-2 * pi * zeta * f_n * t)]
  meant: {X: 0.65491 mm}
ball_screw_drive_torque:
  values: [F_a = 6 kN, P_h = 10 mm, eta = 0.9]
  lines: [T = F_a * P_h / (2 * pi * eta)]
  meant: {T: 10.61 N*m}
spark_advance_during_burn_delay:
  values: [omega = 3000 rpm, t_d = 1.2 ms]
  lines: ['theta = omega * t_d  # Crank angle [deg]']
  meant: {theta: 21.6 deg}
vibration_decay_with_hertz:
  values: [X_0 = 6 mm, zeta = 0.04, f_n = 8 Hz, t = 1 s]
  lines: [X = X_0 * exp(-zeta * f_n * t)]
  meant: {X: 0.80343 mm}
  slip: true
turn_of_nut_preload_over_360:
  values: [k_b = 450 kN/mm, p = 2 mm, theta = 60 deg]
  lines: [F_i = k_b * p * theta / 360]
  meant: {F_i: 150 kN}
  slip: true
lead_screw_travel_from_motor_angle:
  values: [l = 5 mm, theta = 720 deg]
  lines: [x = l * theta]
  meant: {x: 10 mm}
  slip: true
sensor_lag_from_hertz:
  values: [f = 5 Hz, tau = 20 ms]
  lines: [phi = atan(f * tau)]
  meant: {phi: 32.142 deg}
  slip: true
hydraulic_motor_torque_per_turn_twice:
  values: [V_g = 80 cm^3/turn, dp = 210 bar]
  lines: [T = V_g * dp / (2 * pi)]
  meant: {T: 267.38 N*m}
  slip: true

# Per cent
conveyor_rise_from_bare_gradient:
  values: [L = 85 m, i = 12]
  lines: [H = L * i / 100]
  meant: {H: 10.2 m}
bolt_preload_scatter_band:
  values: [F_nom = 48 kN, e = 25 %]
  lines: [F_max = F_nom * (1 + e), F_min = F_nom * (1 - e)]
  meant: {F_max: 60 kN, F_min: 36 kN}
o_ring_squeeze_window:
  values: [d_2 = 3.53 mm, t = 2.8 mm]
  lines: ['S_q = (d_2 - t) / d_2  # Squeeze [%]', 15 % <= S_q <= 30 %]
  meant: {S_q: 20.68 %, verdict: pass}
tyre_diameter_from_aspect_ratio:
  values: [D_rim = 16 in, w = 205 mm, AR = 55]
  lines: [D = D_rim + 2 * w * AR / 100]
  meant: {D: 631.9 mm}
motor_power_at_other_duty_rating:
  values: [P_40 = 11 kW, ED = 60 %]
  lines: ['P = P_40 * sqrt(40 / ED)  # Power at this duty [ED in %]']
  meant: {P: 8.9815 kW}
car_rolling_resistance_by_speed_fit:
  values: [V = 60 mph, W = 3400 lbf]
  lines: ['f_r = 0.01 * (1 + V / 100)  # Rolling coefficient [V in mph]', R_x = f_r * W]
  meant: {R_x: 54.4 lbf}
induction_motor_slip_divided_again:
  values: [n_s = 1500 rpm, s = 3.5 %]
  lines: [n_r = n_s * (100 - s) / 100]
  meant: {n_r: 1447.5 rpm}
  slip: true
tensile_elongation_times_100_against_limit:
  values: [L_0 = 50 mm, L_u = 54 mm]
  lines: [A = 100 * (L_u - L_0) / L_0, A >= 14 %]
  meant: {verdict: fail}
  slip: true
corrosion_margin_added_as_bare_number:
  values: [t_min = 6.4 mm, c = 12.5]
  lines: [t_nom = t_min * (1 + c)]
  meant: {t_nom: 7.2 mm}
  slip: true
pump_shaft_power_with_100_over_efficiency:
  values: [Q = 25 L/s, dp = 4 bar, eta_p = 72 %]
  lines: [P_s = 100 * Q * dp / eta_p]
  meant: {P_s: 13.889 kW}
  slip: true
isolator_efficiency_from_100:
  values: [TR = 12 %]
  lines: ['I = 100 - TR  # Isolation [%]']
  meant: {I: 88 %}
  slip: true

# Turns against radians
milling_table_feed:
  values: [f_z = 0.12 mm, z = 5, v_c = 220 m/min, D_c = 63 mm]
  lines: [n = v_c / (pi * D_c), v_f = f_z * z * n]
  meant: {v_f: 666.93 mm/min}
four_stroke_brake_power:
  values: [p_me = 11 bar, V_d = 1998 cm^3, N = 5200 rpm]
  lines: [P_b = p_me * V_d * N / 2]
  meant: {P_b: 95.238 kW}
propeller_thrust_and_advance_ratio:
  values: [K_T = 0.18, rho = 1025 kg/m^3, n = 240 rpm, D = 2.4 m, V_a = 6 m/s]
  lines: [J = V_a / (n * D), T = K_T * rho * n**2 * D**4]
  meant: {J: 0.625, T: 97.94 kN}
screw_conveyor_throughput:
  values: [D = 315 mm, S = 250 mm, n = 55 rpm, phi = 0.3]
  lines: [Q = phi * pi / 4 * D**2 * S * n]
  meant: {Q: 19.288 m^3/h}
outer_race_defect_frequency:
  values: [Z = 9, n = 1780 rpm, d_b = 7.94 mm, D_p = 39 mm, alpha = 15 deg]
  lines: [f_o = Z / 2 * n * (1 - d_b / D_p * cos(alpha))]
  meant: {f_o: 107.25 Hz}
petroff_journal_friction_torque:
  values: [mu = 25 cP, N = 1500 rpm, r = 40 mm, l = 60 mm, c = 0.05 mm]
  lines: [T = 4 * pi**2 * r**3 * l * mu * N / c]
  meant: {T: 1.895 N*m}
chimney_vortex_lock_in_speed:
  values: [f_1 = 0.9 Hz, D = 1.6 m, St = 0.2]
  lines: [v_cr = f_1 * D / St]
  meant: {v_cr: 7.2 m/s}
coil_spring_surge_frequency:
  values: [k = 30 N/mm, m_s = 60 g]
  lines: [f_s = sqrt(k / m_s) / 2]
  meant: {f_s: 353.55 Hz}
stirred_tank_reynolds_number:
  values: [rho = 1150 kg/m^3, N = 90 rpm, D = 0.8 m, mu = 120 cP]
  lines: [Re = rho * N * D**2 / mu]
  meant: {Re: 9200.0}
flywheel_energy_from_turns:
  values: [I = 14 kg*m^2, N = 600 rpm]
  lines: [E_k = I * N**2 / 2]
  meant: {E_k: 27.635 kJ}
  slip: true
rotor_gyroscopic_couple_from_turns:
  values: [I_p = 3.5 kg*m^2, n = 9000 rpm, Omega = 0.2 rad/s]
  lines: [M_g = I_p * n * Omega]
  meant: {M_g: 659.73 N*m}
  slip: true
shaker_acceleration_from_hertz:
  values: [X = 0.75 mm, f = 35 Hz]
  lines: [a_pk = X * f**2]
  meant: {a_pk: 36.271 m/s^2}
  slip: true
mount_stiffness_from_target_hertz:
  values: [M = 320 kg, f_n = 6 Hz]
  lines: [k = M * f_n**2]
  meant: {k: 454.79 kN/m}
  slip: true
gear_pump_delivery_from_omega:
  values: [D_p = 28 cm^3, omega = 1450 rpm, eta_v = 0.93]
  lines: [Q = eta_v * D_p * omega]
  meant: {Q: 37.758 L/min}
  slip: true
balance_grade_eccentricity_from_turns:
  values: [G = 6.3 mm/s, n = 2950 rpm]
  lines: [e_per = G / n]
  meant: {e_per: 0.020393 mm}
  slip: true
wind_turbine_tip_speed_ratio_from_turns:
  values: [n = 15 rpm, R = 45 m, V = 10 m/s]
  lines: [TSR = n * R / V]
  meant: {TSR: 7.0686}
  slip: true
torsional_mode_named_f:
  values: [k_t = 85000 N*m/rad, J_1 = 2.4 kg*m^2, J_2 = 0.9 kg*m^2]
  lines: [f_t = sqrt(k_t * (J_1 + J_2) / (J_1 * J_2))]
  meant: {f_t: 57.353 Hz}
  slip: true
ring_hoop_stress_from_turns:
  values: [rho = 7200 kg/m^3, r_m = 600 mm, n = 450 rpm]
  lines: [sigma_h = rho * (r_m * n)**2]
  meant: {sigma_h: 5.756 MPa}
  slip: true

# Minutes and hours
bearing_hours_without_sixty:
  values: [C = 52 kN, P = 6.5 kN, n = 980 rpm]
  lines: ['L_h = 1e6 * (C / P)**3 / n  # Life [h]']
  meant: {L_h: 8707.5 h}
synchronous_speed_as_a_fit:
  values: [f = 50 Hz, p = 6]
  lines: ['n_s = 120 * f / p  # Synchronous speed [f in Hz, n_s in rpm]']
  meant: {n_s: 1000 rpm}
tank_stiffener_end_slope:
  values: [q_0 = 18 kN/m, L = 3 m, E = 210 GPa, I = 870 cm^4]
  lines: ['theta_A = 7 * q_0 * L**3 / (360 * E * I)  # End slope [deg]']
  meant: {theta_A: 0.29636 deg}
time_to_tighten_sixty_flange_bolts:
  values: [t_b = 45 s]
  lines: [t_tot = 60 * t_b]
  meant: {t_tot: 45 min}
flow_to_sixty_spray_nozzles:
  values: [Q = 45 L/min]
  lines: ['Q_tot = 60 * Q  # Flow to sixty spray nozzles']
  meant: {Q_tot: 2700 L/min}
belt_conveyor_tonnage_as_a_fit:
  values: [A = 0.065 m^2, v = 2.1 m/s, rho = 1600 kg/m^3]
  lines: ['Q_m = 3600 * A * v * rho  # Capacity [A in m^2, v in m/s, rho in kg/m^3, Q_m in kg/h]']
  meant: {Q_m: 218.4 kg/s}
bearing_hours_by_16667:
  values: [C = 29.6 kN, P = 3.2 kN, n = 1440 rpm]
  lines: [L_h = 16667 / n * (C / P)**3]
  meant: {L_h: 9160.3 h}
  slip: true
room_air_changes_by_60:
  values: [Q = 850 ft^3/min, V = 9600 ft^3]
  lines: [ACH = 60 * Q / V]
  meant: {ACH: 5.3125 1/h}
  slip: true
braking_distance_with_3_6:
  values: [V = 90 km/h, a = 6.5 m/s^2]
  lines: [s_b = (V / 3.6)**2 / (2 * a)]
  meant: {s_b: 48.077 m}
  slip: true
run_up_time_by_9_55:
  values: [J = 6.2 kg*m^2, n = 1480 rpm, M_a = 140 N*m]
  lines: [t_a = J * n / (9.55 * M_a)]
  meant: {t_a: 6.8636 s}
  slip: true
cylinder_stroke_time_by_60:
  values: [A = 50.3 cm^2, s = 600 mm, Q = 32 L/min]
  lines: [t = 60 * A * s / Q]
  meant: {t: 5.6587 s}
  slip: true
heater_warm_up_hours_by_3600:
  values: [M = 300 kg, c_p = 4.19 kJ/(kg*K), dT = 45 K, P = 6 kW]
  lines: ['t = M * c_p * dT / (3600 * P)  # Warm-up time [h]']
  meant: {t: 2.6187 h}
  slip: true

# Thousands
hoist_runway_camber_and_limit:
  values: [L = 18 m, delta_D = 9 mm, delta_L = 16 mm]
  lines: [c = delta_D + L / 2000, delta_L <= L / 1000]
  meant: {c: 18 mm, verdict: pass}
journal_clearance_per_mille:
  values: [d = 120 mm, psi_r = 1.5]
  lines: [c_d = psi_r * d / 1000]
  meant: {c_d: 0.18 mm}
basquin_strength_from_thousand_cycles:
  values: [S_3 = 620 MPa, S_e = 240 MPa, N = 50000]
  lines: [b = -log10(S_3 / S_e) / 3, S_f = S_3 * (N / 1000)**b]
  meant: {S_f: 362.21 MPa}
train_resistance_per_mille:
  values: [W = 8400 kN, w_0 = 2.2, i = 8]
  lines: [F_R = W * (w_0 + i) / 1000]
  meant: {F_R: 85.68 kN}
spindle_speed_as_a_shop_fit:
  values: [v_c = 180 m/min, D = 50 mm]
  lines: ['n = 1000 * v_c / (pi * D)  # Spindle speed [v_c in m/min, D in mm, n in rpm]']
  meant: {n: 1145.9 rpm}
steel_for_a_batch_of_a_thousand:
  values: [d = 20 mm, l = 85 mm, rho = 7850 kg/m^3]
  lines: [M_lot = 1000 * rho * pi * d**2 / 4 * l]
  meant: {M_lot: 209.62 kg}
section_modulus_by_a_million:
  values: [M_Ed = 145 kN*m, f_y = 355 MPa]
  lines: [W_req = M_Ed * 1e6 / f_y]
  meant: {W_req: 408.45 cm^3}
  slip: true
gear_force_by_2000:
  values: [T_1 = 240 N*m, d_1 = 72 mm]
  lines: [F_t = 2000 * T_1 / d_1]
  meant: {F_t: 6666.7 N}
  slip: true
tightening_torque_with_0_001:
  values: [K = 0.2, F_i = 62 kN, d = 16 mm]
  lines: [T = 0.001 * K * F_i * d]
  meant: {T: 198.4 N*m}
  slip: true
turning_power_by_60000:
  values: [k_c = 2100 MPa, a_p = 3 mm, f_r = 0.25 mm, v_c = 200 m/min]
  lines: [P_c = k_c * a_p * f_r * v_c / 60000]
  meant: {P_c: 5.25 kW}
  slip: true
turned_roughness_by_1000:
  values: [f = 0.2 mm, r_e = 0.8 mm]
  lines: [R_t = f**2 / (8 * r_e) * 1000]
  meant: {R_t: 0.00625 mm}
  slip: true
pipe_wall_by_20_for_bar:
  values: [p = 160 bar, D_o = 60.3 mm, S = 140 MPa]
  lines: [e = p * D_o / (20 * S + p)]
  meant: {e: 3.2595 mm}
  slip: true

# Inches, feet and horsepower
fixed_end_moment_in_kip_feet:
  values: [w = 1.8 kip/ft, L = 24 ft]
  lines: [M_F = w * L**2 / 12]
  meant: {M_F: 86.4 kip*ft}
web_plate_buckling_in_ksi:
  values: [k = 5.34, E = 29000 ksi, nu = 0.3, t_w = 0.375 in, h = 48 in]
  lines: [F_cr = k * pi**2 * E / (12 * (1 - nu**2) * (h / t_w)**2)]
  meant: {F_cr: 8.5427 ksi}
bolt_edge_distance_twelve_thicknesses:
  values: [t = 0.375 in, L_e = 2 in]
  lines: [L_max = 12 * t, L_e <= L_max]
  meant: {L_max: 4.5 in, verdict: pass}
hopper_cone_volume_in_feet:
  values: [D = 8 ft, d = 12 in, H = 6 ft]
  lines: [V = pi * H * (D**2 + D * d + d**2) / 12]
  meant: {V: 114.67 ft^3}
pump_brake_horsepower_as_a_fit:
  values: [Q = 500 gal/min, H = 120 ft, SG = 1.05, eta = 0.76]
  lines: ['P = Q * H * SG / (3960 * eta)  # Brake power [Q in gal/min, H in ft, P in hp]']
  meant: {P: 20.933 hp}
triangular_gusset_inertia:
  values: [b = 0.75 in, h = 9 in]
  lines: [I_c = b * h**3 / 36, I_b = b * h**3 / 12]
  meant: {I_c: 15.188 in^4, I_b: 45.562 in^4}
column_allowable_with_twelve_over_23:
  values: [E = 29000 ksi, K = 1, L = 22 ft, r = 1.9 in]
  lines: [F_a = 12 * pi**2 * E / (23 * (K * L / r)**2)]
  meant: {F_a: 7.7348 ksi}
winch_horsepower_by_33000:
  values: [F = 4500 lbf, V = 60 ft/min]
  lines: [P = F * V / 33000]
  meant: {P: 8.1818 hp}
  slip: true
static_head_by_144:
  values: [p = 45 psi, gamma = 62.4 lbf/ft^3]
  lines: [H = 144 * p / gamma]
  meant: {H: 103.85 ft}
  slip: true
bending_stress_from_kip_feet_times_12:
  values: [M = 96 kip*ft, S_x = 57.6 in^3]
  lines: [f_b = 12 * M / S_x]
  meant: {f_b: 20 ksi}
  slip: true
pump_gallons_by_231:
  values: [D = 2.5 in^3, N = 1750 rpm]
  lines: [Q = D * N / 231]
  meant: {Q: 18.939 gal/min}
  slip: true
power_unit_horsepower_by_1714:
  values: [Q = 18 gal/min, p = 2500 psi, eta = 0.85]
  lines: [P = Q * p / (1714 * eta)]
  meant: {P: 30.882 hp}
  slip: true
drill_speed_by_3_82:
  values: [SFM = 90 ft/min, D = 0.5 in]
  lines: [N = 3.82 * SFM / D]
  meant: {N: 687.55 rpm}
  slip: true
tank_gallons_by_7_48:
  values: [D = 6 ft, H = 10 ft]
  lines: [V = 7.48 * pi * D**2 / 4 * H]
  meant: {V: 2115.1 gal}
  slip: true

# Gravity, mass and weight
lift_rope_pull_with_counterweight:
  values: [P = 900 kg, Q = 630 kg, g_n = 9.81 m/s^2, a = 0.8 m/s^2]
  lines: [T_1 = (P + Q) * (g_n + a), T_2 = (P + 0.5 * Q) * (g_n - a)]
  meant: {T_1: 16.233 kN, T_2: 10.947 kN}
rope_breaking_load_in_kilogram_force:
  values: [F_b = 12500 kgf, M = 2000 kg, g = 9.81 m/s^2]
  lines: [Z_p = F_b / (M * g), Z_p >= 5]
  meant: {Z_p: 6.2479, verdict: pass}
sheet_mass_per_area:
  values: [rho = 2700 kg/m^3, t = 3 mm, A = 2.5 m^2]
  lines: [w = rho * t, W = w * A]
  meant: {w: 8.1 kg/m^2, W: 20.25 kg}
flywheel_wk_squared_in_pounds:
  values: [W = 420 lb, k = 11 in]
  lines: [WK2 = W * k**2]
  meant: {WK2: 14.872 kg*m^2}
weight_to_mass_for_a_mount:
  values: [W = 850 lbf, g = 386.1 in/s^2, k = 2400 lbf/in]
  lines: [f_n = sqrt(k * g / W) / (2 * pi)]
  meant: {f_n: 5.2549 Hz}
truck_power_to_weight:
  values: [P = 330 kW, W = 40000 kg]
  lines: [PWR = P / W]
  meant: {PWR: 8.25 W/kg}
crane_hook_moment_from_tonnes:
  values: [SWL = 5 tonne, R = 6 m]
  lines: [M_o = SWL * R]
  meant: {M_o: 294.2 kN*m}
  slip: true
hoist_power_from_a_mass:
  values: [m_L = 3200 kg, v = 8 m/min, eta = 0.85]
  lines: [P = m_L * v / eta]
  meant: {P: 4.9226 kW}
  slip: true
velocity_head_by_64_4:
  values: [V = 9 ft/s, K = 2.5]
  lines: [h_L = K * V**2 / 64.4]
  meant: {h_L: 3.1469 ft}
  slip: true
inertia_force_from_a_weight:
  values: [W = 3200 lbf, a = 8 ft/s^2]
  lines: [F = W * a]
  meant: {F: 795.67 lbf}
  slip: true
beam_self_weight_from_table_mass:
  values: [w = 42.2 kg/m, L = 7 m]
  lines: [M_sw = w * L**2 / 8]
  meant: {M_sw: 2.5348 kN*m}
  slip: true
specific_weight_times_g_again:
  values: [gamma = 9.81 kN/m^3, g = 9.81 m/s^2, Q = 0.04 m^3/s, H = 32 m]
  lines: [P_h = gamma * g * Q * H]
  meant: {P_h: 12.557 kW}
  slip: true

# Hardness
gear_contact_allowable_from_brinell:
  values: [H_B = 280 HB]
  lines: ['S_c = 322 * H_B + 29100  # Contact strength [H_B in HB, S_c in psi]']
  meant: {S_c: 119260 psi}
pinion_to_wheel_hardness_ratio_factor:
  values: [H_BP = 350 HB, H_BG = 250 HB, m_G = 4]
  lines: [A = 0.00898 * H_BP / H_BG - 0.00829, C_H = 1 + A * (m_G - 1)]
  meant: {C_H: 1.0128}
weld_heat_affected_zone_vickers_limit:
  values: [H_haz = 325 HV, H_max = 380 HV]
  lines: [H_haz <= H_max]
  meant: {verdict: pass}
work_hardening_factor_from_brinell:
  values: [H = 300 HB]
  lines: ['Z_W = 1.2 - (H - 130) / 1700  # Work hardening factor [H in HB]']
  meant: {Z_W: 1.1}
gear_bending_allowable_without_its_units:
  values: [H_B = 260 HB]
  lines: [S_t = 77.3 * H_B + 12800]
  meant: {S_t: 32898 psi}
  slip: true
sour_service_brinell_limit_against_rockwell:
  values: [H = 32 HRC, H_lim = 237 HB]
  lines: [H <= H_lim]
  meant: {verdict: fail}
  slip: true
raceway_brinell_against_rockwell_minimum:
  values: [H_race = 320 HB]
  lines: [H_race >= 58 HRC]
  meant: {verdict: fail}
  slip: true

# Fits and odd powers
music_wire_strength_by_diameter:
  values: [d = 0.08 in]
  lines: ['S_ut = 2211 / d**0.145  # Wire strength [d in mm, S_ut in MPa]']
  meant: {S_ut: 1995 MPa}
hazen_williams_main_loss:
  values: [L = 800 m, Q = 180 m^3/h, C = 130, D = 200 mm]
  lines: ['h_f = 10.67 * L * Q**1.852 / (C**1.852 * D**4.87)  # Head loss [L in m, Q in m^3/s, D in m, h_f in m]']
  meant: {h_f: 10.25 m}
taylor_tool_life_from_a_reference:
  values: [T_1 = 15 min, v_1 = 240 m/min, v_2 = 190 m/min, n = 0.25]
  lines: [T_2 = T_1 * (v_1 / v_2)**(1 / n)]
  meant: {T_2: 38.188 min}
v_notch_weir_discharge:
  values: [C_d = 0.58, g = 9.81 m/s^2, theta = 90 deg, H = 220 mm]
  lines: [Q = 8 / 15 * C_d * sqrt(2 * g) * tan(theta / 2) * H**2.5]
  meant: {Q: 31.105 L/s}
rectangular_duct_equivalent_diameter:
  values: [a = 600 mm, b = 300 mm]
  lines: [D_e = 1.3 * (a * b)**0.625 / (a + b)**0.25]
  meant: {D_e: 457.01 mm}
roller_bearing_mean_load:
  values: [F_1 = 12 kN, F_2 = 20 kN, q_1 = 0.7, q_2 = 0.3]
  lines: [F_m = (q_1 * F_1**(10/3) + q_2 * F_2**(10/3))**0.3]
  meant: {F_m: 15.5 kN}
dimensionless_pump_specific_speed:
  values: [omega = 1450 rpm, Q = 0.08 m^3/s, g = 9.81 m/s^2, H = 28 m]
  lines: [K_s = omega * sqrt(Q) / (g * H)**0.75]
  meant: {K_s: 0.63653}
manning_channel_speed_untagged:
  values: [n_M = 0.013, R_h = 0.35 m, S_0 = 0.002]
  lines: [V = R_h**(2/3) * sqrt(S_0) / n_M]
  meant: {V: 1.7085 m/s}
  slip: true
shaft_size_factor_untagged:
  values: [d = 38 mm]
  lines: [k_b = 1.24 * d**-0.107]
  meant: {k_b: 0.8402}
  slip: true
barth_velocity_factor_untagged:
  values: [V = 900 ft/min]
  lines: [K_v = (1200 + V) / 1200]
  meant: {K_v: 1.75}
  slip: true
valve_flow_from_bare_kv:
  values: [K_v = 25, dp = 0.8 bar, SG = 1]
  lines: [Q = K_v * sqrt(dp / SG)]
  meant: {Q: 22.361 m^3/h}
  slip: true
tolerance_unit_untagged:
  values: [D = 65 mm]
  lines: [i = 0.45 * D**(1/3) + 0.001 * D]
  meant: {i: 0.0018743 mm}
  slip: true
fan_sound_power_from_logs_of_quantities:
  values: [K_w = 36, Q = 8000 ft^3/min, p = 2.5 inH2O]
  lines: [L_w = K_w + 10 * log10(Q) + 20 * log10(p)]
  meant: {L_w: 82.99}
  slip: true
floor_frequency_by_18_over_root_deflection:
  values: [delta = 9 mm]
  lines: [f_1 = 18 / sqrt(delta)]
  meant: {f_1: 6 Hz}
  slip: true

# Temperature, level and rise
compressor_discharge_temperature:
  values: [T_1 = 25 °C, p_1 = 1 bar, p_2 = 4 bar, k = 1.4, eta_s = 0.8]
  lines: [T_2 = T_1 * (1 + ((p_2 / p_1)**((k - 1) / k) - 1) / eta_s)]
  meant: {T_2: 479.27 K}
oil_cooler_log_mean_difference:
  values: [T_hi = 180 °F, T_ho = 140 °F, T_ci = 75 °F, T_co = 100 °F, U = 350 W/(m^2*K), A = 4 m^2]
  lines: [dT_1 = T_hi - T_co, dT_2 = T_ho - T_ci, LMTD = (dT_1 - dT_2) / ln(dT_1 / dT_2), Q = U * A * LMTD]
  meant: {Q: 56.187 kW}
accumulator_precharge_in_the_cold:
  values: [p_0 = 90 bar, T_0 = 20 °C, T_w = -25 °C]
  lines: [p_w = p_0 * T_w / T_0]
  meant: {p_w: 76.185 bar}
speed_of_sound_at_altitude:
  values: [k = 1.4, R = 287 J/(kg*K), T = -56.5 °C]
  lines: [c = sqrt(k * R * T)]
  meant: {c: 295.04 m/s}
shrink_fit_hub_heating:
  values: [T_0 = 20 °C, delta = 0.18 mm, alpha = 11.5e-6 1/K, d = 100 mm]
  lines: [T_hub = T_0 + delta / (alpha * d), T_hub <= 250 °C]
  meant: {T_hub: 176.52 degC, verdict: pass}
quenched_billet_after_a_minute:
  values: [T_i = 850 °C, T_inf = 60 °C, t = 60 s, tau = 45 s]
  lines: [T = T_inf + (T_i - T_inf) * exp(-t / tau)]
  meant: {T: 268.24 degC}
larson_miller_rupture_time_ratio:
  values: [T_1 = 600 °C, T_2 = 550 °C, C = 20, t_1 = 1000 h]
  lines: ['t_2 = 10**(T_1 / T_2 * (C + log10(t_1)) - C)  # Rupture life [t_1 in h, t_2 in h]']
  meant: {t_2: 24950 h}
rail_stress_from_a_fahrenheit_rise:
  values: [E = 30000 ksi, alpha = 6.5e-6 1/°F, Delta_T = 55 °F]
  lines: [sigma = E * alpha * Delta_T]
  meant: {sigma: 10.725 ksi}
receiver_air_mass_with_460:
  values: [p = 125 psi, V = 30 ft^3, R = 287 J/(kg*K), T = 90 °F]
  lines: [M = p * V / (R * (T + 460))]
  meant: {M: 8.3538 kg}
  slip: true
cooling_tower_range_as_a_level:
  values: [m_w = 40 kg/s, c_p = 4.18 kJ/(kg*K), T_range = 6 °C]
  lines: [Q = m_w * c_p * T_range]
  meant: {Q: 1003.2 kW}
  slip: true
exchanger_area_with_lmtd_typed_in_celsius:
  values: [Q = 250 kW, U = 900 W/(m^2*K), LMTD = 28 °C]
  lines: [A = Q / (U * LMTD)]
  meant: {A: 9.9206 m^2}
  slip: true
copper_resistance_with_bare_20:
  values: [R_20 = 1.8 ohm, alpha = 0.00393 1/K, T = 95 °C]
  lines: [R_T = R_20 * (1 + alpha * (T - 20))]
  meant: {R_T: 2.3306 ohm}
  slip: true
steam_enthalpy_of_feedwater_from_a_level:
  values: [c_w = 4.19 kJ/(kg*K), t_fw = 85 °C]
  lines: [h_f = c_w * t_fw]
  meant: {h_f: 356.15 kJ/kg}
  slip: true
pipe_growth_with_rise_times_1_8:
  values: [alpha = 6.5e-6 1/°F, L = 120 ft, dT = 70 K]
  lines: [delta = alpha * L * 1.8 * dT]
  meant: {delta: 1.1794 in}
  slip: true
winding_rise_against_a_limit_typed_as_a_level:
  values: [T_w = 135 °C, T_amb = 40 °C, T_lim = 80 °C]
  lines: [T_w - T_amb <= T_lim]
  meant: {verdict: fail}
  slip: true

# Sign
reversed_load_stress_ratio:
  values: [sigma_max = 180 MPa, sigma_min = -90 MPa, S_e = 200 MPa]
  lines: [R = sigma_min / sigma_max, sigma_a = (sigma_max - sigma_min) / 2, sigma_a <= S_e]
  meant: {R: -0.5, sigma_a: 135 MPa, verdict: pass}
suction_lift_npsh_available:
  values: [H_atm = 10.3 m, z_s = -3.5 m, h_f = 0.9 m, H_v = 0.24 m, NPSH_r = 3.2 m]
  lines: [NPSH_a = H_atm + z_s - h_f - H_v, NPSH_a >= NPSH_r]
  meant: {NPSH_a: 5.66 m, verdict: pass}
negative_profile_shift_above_undercut:
  values: [z = 30, alpha = 20 deg, x = -0.3]
  lines: [x_min = 1 - z * sin(alpha)**2 / 2, x >= x_min]
  meant: {x_min: -0.75467, verdict: pass}
charpy_test_colder_than_service:
  values: [T_test = -40 °C, T_MDMT = -29 °C]
  lines: [T_test <= T_MDMT]
  meant: {verdict: pass}
press_fit_clearance_stays_negative:
  values: [ES = 0.025 mm, ei = 0.043 mm]
  lines: [c_max = ES - ei, c_max <= 0 mm]
  meant: {c_max: -0.018 mm, verdict: pass}
hogging_moment_against_resistance:
  values: [w = 30 kN/m, L = 8 m, M_Rd = 180 kN*m]
  lines: [M_Ed = -w * L**2 / 8, M_Ed <= M_Rd]
  meant: {verdict: fail}
  slip: true
strut_force_against_euler_load:
  values: [P = -95 kN, E = 210 GPa, I = 28 cm^4, L = 3 m]
  lines: [P_cr = pi**2 * E * I / L**2, P <= P_cr]
  meant: {verdict: fail}
  slip: true
roof_suction_utilisation:
  values: [q_p = 1.1 kPa, c_pe = -2, w_Rd = 1.6 kPa]
  lines: [u = q_p * c_pe / w_Rd, u <= 1]
  meant: {verdict: fail}
  slip: true
lift_braking_deceleration_against_limit:
  values: [v_1 = 2.5 m/s, v_2 = 0 m/s, t = 0.2 s, a_max = 9.81 m/s^2]
  lines: [a = (v_2 - v_1) / t, a <= a_max]
  meant: {verdict: fail}
  slip: true
largest_principal_stress_by_max:
  values: [sigma_1 = 60 MPa, sigma_3 = -310 MPa, S_y = 250 MPa]
  lines: ['sigma_max = max(sigma_1, sigma_3)', sigma_max <= S_y]
  meant: {verdict: fail}
  slip: true

# A unit that is also a symbol
newtons_beside_a_coil_count:
  values: [N = 8, d = 4 mm, D = 32 mm, G = 79.3 GPa]
  lines: [F = 250 N, y = 8 * F * D**3 * N / (G * d**4)]
  meant: {y: 25.826 mm}
seconds_beside_a_stroke:
  values: [s = 400 mm]
  lines: [t = 2.5 s, a = 4 * s / t**2]
  meant: {a: 0.256 m/s^2}
kelvin_beside_a_bulk_modulus:
  values: [K = 1.6 GPa, beta = 0.0007 1/K]
  lines: [dT = 15 K, dp = K * beta * dT]
  meant: {dp: 168 bar}
watts_beside_a_weight:
  values: [W = 600 N, A = 12 cm^2]
  lines: [P = 450 W, v = P / W, p = W / A]
  meant: {v: 0.75 m/s, p: 500 kPa}
bend_radius_in_thicknesses:
  values: [t = 3 mm]
  lines: [R_min = 2 t]
  meant: {R_min: 6 mm}
  slip: true
weld_length_in_leg_sizes:
  values: [s = 6 mm]
  lines: [l_min = 4 s]
  meant: {l_min: 24 mm}
  slip: true
impact_load_in_weights:
  values: [W = 12 kN]
  lines: [F_dyn = 1.25 W]
  meant: {F_dyn: 15 kN}
  slip: true
buckling_length_in_member_lengths:
  values: [L = 3.5 m]
  lines: [L_e = 0.7 L]
  meant: {L_e: 2.45 m}
  slip: true

# Constants that hold more than one thing
fan_power_by_6356:
  values: [Q = 10000 cfm, dp = 6 inH2O, eta = 78 %]
  lines: [P = Q * dp / (6356 * eta)]
  meant: {P: 9.0428 kW}
  slip: true
deflection_with_its_modulus_in_gigapascals:
  values: [F = 10 kN, L = 2 m, E = 207 GPa, I = 50 cm^4]
  lines: [y = F * L**3 / (48000 * E * I)]
  meant: {y: 16.103 mm}
  slip: true
torsion_by_16000:
  values: [T = 500 N*m, D = 40 mm]
  lines: [tau = 16000 * T / (pi * D**3)]
  meant: {tau: 39.789 MPa}
  slip: true
synchronous_speed_by_120:
  lines: [n_s = 120 * 50 Hz / 6]
  meant: {n_s: 1000 rpm}
  slip: true
unbalance_by_0_011_and_two_pi:
  values: [m_r = 50 kg, e = 0.1 mm, n = 1500 rpm]
  lines: [F = 0.011 * m_r * e * (2 * pi * n)**2]
  meant: {F: 123.37 N}
  slip: true
run_up_by_308_and_two_pi:
  values: [J = 10 kg*m^2, n = 1500 rpm, t_s = 10 s]
  lines: [T = J * 2 * pi * n / (308 * t_s)]
  meant: {T: 157.08 N*m}
  slip: true
flywheel_by_182:
  values: [J = 10 kg*m^2, n = 1500 rpm]
  lines: [E = J * n**2 / 182.4]
  meant: {E: 123370 J}
  slip: true
propped_beam_by_768:
  values: [F = 10 kN, L = 2 m, E = 200 GPa, I = 50 cm^4]
  lines: [y = 7 * F * L**3 / (768 * E * I)]
  meant: {y: 7.2917 mm}
friction_torque_of_a_ball_bearing:
  values: [F = 5 kN, d = 40 mm, omega = 100 rad/s]
  lines: [P = 0.0015 * F * d / 2 * omega]
  meant: {P: 15 W}
thousand_diameters:
  values: [d = 2 mm]
  lines: [L = 1000 * d]
  meant: {L: 2000 mm}
