#include "cases/support/slice_fields.hpp"

namespace mhdbench {

const std::vector<SliceField>& slice_fields() {
  static const std::vector<SliceField> all = [] {
    using Flow = const LocalFlow&;
    using Gas = const Physics&;
    std::vector<SliceField> fields{
        {"density", [](Flow f, Gas) { return f.values.density; }},
        {"pressure", [](Flow f, Gas gas) { return f.values.pressure(gas); }},
        {"kinetic_energy", [](Flow f, Gas) { return f.values.kinetic_energy(); }},
        {"magnetic_energy", [](Flow f, Gas) { return f.values.magnetic_energy(); }},
        {"expansion", [](Flow f, Gas) { return f.expansion(); }, true}};
    const auto add_vector = [&](const std::string& name, Vector3 (*of)(Flow), bool derived) {
      fields.push_back({name, [of](Flow f, Gas) { return norm(of(f)); }, derived});
      for (const Axis i : kAxes)
        fields.push_back(
            {name + '_' + name_of(i), [of, i](Flow f, Gas) { return of(f)[i]; }, derived});
    };
    add_vector("velocity", [](Flow f) { return f.values.velocity(); }, false);
    add_vector("b", [](Flow f) { return f.values.b; }, false);
    add_vector("vorticity", [](Flow f) { return f.vorticity(); }, true);
    add_vector("current", [](Flow f) { return f.current(); }, true);
    return fields;
  }();
  return all;
}

}  // namespace mhdbench
