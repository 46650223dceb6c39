#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace flexvrp {

enum class Quantity : std::uint8_t { weight, volume, distance, speed, time };

struct Unit {
  Quantity quantity;
  double size;  ///< In kilograms, litres, kilometres, km/h or minutes.
  std::string_view name;
  /// These count in brackets or as a header's last word, where they can hardly be anything else.
  std::string_view symbols;
  /// These count anywhere. A plural needs no entry, as in words.h.
  std::string_view words;
  bool is_in_doubt = false;  ///< Its spelling has another size elsewhere.
};

inline constexpr Unit kilometre_unit{
    Quantity::distance, 1, "km", "",
    "km kms kilometre kilometer kilometro quilometro chilometro chilometri"};
inline constexpr Unit minute_unit{Quantity::time, 1, "minutes", "min mins m mn 分 分钟 분 мин",
                                  "minute minuto minuti minuut"};
inline constexpr Unit short_tons{Quantity::weight, 907.18474, "short tons", "",
                                 "shortton uston", true};

// clang-format off
inline constexpr auto known_units = std::to_array<Unit>({
    {Quantity::weight, 1, "kg", "キロ 公斤 кг", "kg kgs kilo kilogram kilogramme kilogramm kilogramo quilo quilograma chili chilogrammi"},
    {Quantity::weight, 0.001, "g", "g gr", "gram gramme gramm gramo grama grammi"},
    {Quantity::weight, 1000, "tonnes", "t mt tn トン 吨 톤 т", "tonne tonelada tonnellata tonnellate metricton"},
    {Quantity::weight, 1000, "tonnes", "", "ton tons", true},
    {Quantity::weight, 1016.0469088, "long tons", "", "longton ukton"},
    short_tons,
    {Quantity::weight, 0.45359237, "lb", "", "lb lbs pound libra libbre"},
    {Quantity::weight, 0.028349523125, "oz", "oz", "ounce"},

    {Quantity::volume, 1, "litres", "l lt ltr lts dm3", "litre liter litro litri"},
    {Quantity::volume, 0.001, "ml", "ml cc cm3", "millilitre milliliter"},
    {Quantity::volume, 100, "hl", "hl", "hectolitre hectoliter hektoliter"},
    {Quantity::volume, 1000, "m3", "mc kl", "m3 cbm cubicmetre cubicmeter cubicm kubikmeter metroscubicos metrescubes metricubi kuub"},
    {Quantity::volume, 28.316846592, "ft3", "cf", "ft3 cuft cft cbf cubicfeet cubicfoot cubicft"},
    {Quantity::volume, 764.554857984, "yd3", "", "yd3 cuyd cubicyard"},
    {Quantity::volume, 0.016387064, "in3", "", "in3 cuin cubicinch"},
    {Quantity::volume, 3.785411784, "US gallons", "", "usgal usgallon"},
    {Quantity::volume, 4.54609, "imperial gallons", "", "impgal ukgal ukgallon imperialgallon"},
    {Quantity::volume, 3.785411784, "US gallons", "", "gal gallon galon", true},

    kilometre_unit,
    {Quantity::distance, 0.001, "metres", "m", "metre meter metro metri"},
    {Quantity::distance, 1.609344, "miles", "mi", "mile milla milha meile miglia mijl"},
    {Quantity::distance, 0.0009144, "yards", "yd yds", "yards"},
    {Quantity::distance, 0.0003048, "feet", "ft", "feet"},
    {Quantity::distance, 1.852, "nautical miles", "nm nmi", "nauticalmile"},

    // Any distance over any time is a speed too.
    {Quantity::speed, 1, "km/h", "", "kmh kph kmph kmu"},
    {Quantity::speed, 1.609344, "mph", "", "mph"},
    {Quantity::speed, 3.6, "m/s", "ms", "mps"},
    {Quantity::speed, 1.852, "knots", "kn kt", "knot"},

    minute_unit,
    {Quantity::time, 1.0 / 60, "seconds", "s sec secs seg sek second segundo seconde 秒 초 сек", "seconds segundos secondes seconden sekunde secondi"},
    {Quantity::time, 1.0 / 60'000, "milliseconds", "ms", "millisecond millis"},
    {Quantity::time, 60, "hours", "h hr hrs hour std u hora heure stunde ora uur 小时 ч godz", "hours horas heures stunden ore uren"},
    {Quantity::time, 1440, "days", "", "days dias jours tagen giorni dagen"},
});
// clang-format on

}  // namespace flexvrp
