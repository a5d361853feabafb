#pragma once

#include <memory>

#include "harness/input/json.hpp"

namespace mhdbench {

/// Formulas in x, y, z, t and some constants, compiled by muParser.
class Formulas {
 public:
  using Id = std::size_t;

  /// Formulas may name any of the `constants` that is a number.
  explicit Formulas(const std::vector<Setting>& constants = {});
  Formulas(const Formulas&) = delete;
  Formulas& operator=(const Formulas&) = delete;
  ~Formulas();

  /// Throws InputError unless a formula could use this as a new name.
  void require_free_name(const std::string& name) const;

  /// `formula` is a text or a number, and `what` says in messages what it gives. A bad one raises
  /// an InputError with its line and the place in it.
  Id add(const Json& formula, const std::string& what);
  /// Adds a formula that later formulas may use by this name.
  void define(const std::string& name, const Json& formula);

  /// Lets later formulas read `*value` by this name, which hides a constant or a definition of the
  /// same name from them. Evaluate those formulas with unchecked().
  void bind(const std::string& name, double* value);

  /// Whether it depends on this one of x, y, z and t, also through a definition.
  [[nodiscard]] bool uses(Id id, const std::string& variable) const;
  [[nodiscard]] bool is_constant(Id id) const;

  /// Throws InputError for a value that is not finite or, if it must be `positive`, is not.
  double operator()(Id id, const Vector3& position, double time, bool positive = false);
  /// Any value, from the present values of the bound names.
  double unchecked(Id id, const Vector3& position, double time);
  /// The value of a formula that must depend on neither place nor time.
  double constant(const Json& formula, const std::string& what);

 private:
  struct Compiled;

  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] bool is_bound(const std::string& name) const;
  void move_to(const Vector3& position, double time);
  double evaluate(Compiled& formula);

  std::vector<std::pair<std::string, double>> constants_;
  std::vector<std::pair<std::string, double*>> bound_;
  std::array<double, 4> event_{};  ///< x, y, z and t.
  std::int64_t events_ = 1;        ///< Counts their changes.
  std::vector<std::unique_ptr<Compiled>> compiled_;
};

/// The keys of an object of formulas, each after those that it names; JSON gives them no order.
/// Throws InputError if they name each other in a circle.
std::vector<std::string> keys_in_order_of_use(const Json& formulas);

}  // namespace mhdbench
