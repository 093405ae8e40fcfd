"""The keys that each input model had when it was first released. A notebook's own parameter outranks any other key."""

_RATING = (
    "life reliability overload_factor power_source driven_machine temperature quality enclosure crowned adjusted "
    "pinion_offset surface_condition_factor bending_life_curve contact_life_curve pressure_angle"
)
_MATERIAL = "material bending_strength contact_strength elastic_modulus"
_FIRST_KEYS = {
    "common": "report title units language decimal paper document commentary required given sweep vary ask",
    "agma_gear_pair": f"{_RATING} power pinion_speed ratio helix_angle diametral_pitch module "
    "normal_diametral_pitch normal_module face_width pinion gear",
    "bolted_joint": "method thread property_class thread_forming bolt_length bolt_modulus bolts fastening load "
    "preload_fraction finish reliability temperature notch_model members stiffness",
    "compound_train": f"{_MATERIAL} power speed life reliability overload_factor temperature module diametral_pitch "
    "pressure_angle face_width quality grade hardness poisson_ratio bending_life_curve contact_life_curve stages "
    "all_in_full",
    "log_splitter_gearbox": f"{_RATING} {_MATERIAL} power input_speed target_output_speed grade hardness "
    "poisson_ratio pinion_teeth diametral_pitch module housing stages ram all_in_full",
    "multi_speed_gearbox": f"{_MATERIAL} power input_speed mesh_efficiency bearing_efficiency service_factor "
    "notch_factor velocity_constant pressure_angle wheels groups wheel_materials all_in_full",
    "shaft": "speed rotation overload_factor material tensile_strength yield_strength elastic_modulus surface "
    "temperature reliability criterion edition steps grooves loads bearings life bearing_reliability "
    "application_factor life_model all_in_full",
    "worm_drive": "power worm_speed module diametral_pitch normal_module pressure_angle worm wheel static_friction "
    "overload_factor housing",
}


def later_keys(model: type) -> set[str]:
    """The keys that the shipped models behind a class have gained since."""
    later: set[str] = set()
    for parent in model.__mro__:
        package, _, name = parent.__module__.rpartition(".")
        if package == __package__ and name in _FIRST_KEYS and hasattr(parent, "model_fields"):
            later |= set(parent.model_fields) - set(f"{_FIRST_KEYS['common']} {_FIRST_KEYS[name]}".split())
    return later
