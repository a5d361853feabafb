// Two uniform states side by side, along the axis that has the most cells. In the parameters of a
// state, x is along the tube, and y and z are the next two axes in cyclic order.

#include "cases/riemann/tubes.hpp"
#include "cases/support/common.hpp"
#include "cases/support/oblique.hpp"
#include "cases/support/tube.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

const riemann::Tube& tube_of(const Parameters& set) {
  return find_named(riemann::kTubes, set.text("tube"), "tube");
}

std::unique_ptr<Case> make_listed_tube(const Configuration& configuration) {
  const Parameters& set = configuration.parameters;
  const auto gas = [&](const std::string& side) {
    const auto entry = [&](int i) { return set.real(side + std::string(riemann::kEntries.at(i))); };
    return riemann::Gas{entry(0),
                        entry(1),
                        {entry(2), entry(3)},
                        entry(is_isothermal(set) ? 0 : 4),
                        {entry(5), entry(6)}};
  };
  const riemann::Tube& tube = tube_of(set);
  return make_tube(configuration,
                   {.medium = {is_isothermal(set) ? 1 : set.real("gamma"), set.real("bx")},
                    .gas = {gas("left_"), gas("right_")},
                    .lower = tube.lower,
                    .jump = tube.jump,
                    .length = tube.length,
                    .mirrored = direction_sign(set) < 0});
}

std::vector<Parameter> tube_parameters() {
  Parameter tube{"tube", "sod", "gives the defaults of the states, gamma and t_end"};
  for (const riemann::Tube& listed : riemann::kTubes) tube.choices.emplace_back(listed.name);
  ParameterList list;
  list.with_gas()
      .with_equation_of_state()
      .with_dissipation()
      .with_boundaries(Boundary::kOutflow)
      .add(tube)
      .add({.name = "direction",
            .fallback = "forward",
            .summary = "backward takes the mirror image of the states",
            .choices = direction_parameter().choices});
  const auto follow = [&](const std::string& name, auto value) {
    list.derive(name, {"the tube's", [value](const Parameters& set, const Scheme&) {
                         return std::invoke(value, tube_of(set));
                       }});
  };
  follow("t_end", &riemann::Tube::end_time);
  follow("gamma", &riemann::Tube::gamma);
  list.add({"bx", 0.0, "field along the tube"});
  follow("bx", &riemann::Tube::normal_field);
  for (const std::string side : {"left", "right"}) {
    for (std::size_t i = 0; i < riemann::kEntries.size(); ++i) {
      const std::string name = (side + "_").append(riemann::kEntries[i]);
      list.add({name, 1.0, "of the " + side + " state", i == 0 || i == 4 ? kPositive : Range{}});
      follow(name, [i, left = side == "left"](const riemann::Tube& listed) {
        return (left ? listed.left : listed.right)[i];
      });
    }
  }
  return list.finish();
}

}  // namespace

CaseDefinition shock_tube_case() {
  return {.name = "shock-tube",
          .summary = "a Riemann problem of gas dynamics or MHD, with its exact solution",
          .default_cells = 256,
          .parameters = tube_parameters(),
          .make = make_listed_tube,
          .proportions = kAlongX,
          .has_shocks = true};
}

}  // namespace mhdbench
