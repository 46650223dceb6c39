#pragma once

#include <array>
#include <string_view>

// Whole cells, as cell_word() spells them: without accents, spaces, punctuation and Latin capitals.
// After the seven languages of words.h come a few words of others.

namespace flexvrp::cell_words {

// clang-format off
inline constexpr std::string_view yes =
    "1 yes y true t x si s verdadero sim verdadeiro oui o vrai ja j wahr vero waar "
    "tak ano evet igen kylla да はい 有 あり 要 可 是 예 네 ✓ ✔ ☑ ○ 〇 ◯";
inline constexpr std::string_view no =
    "0 no n false f none never falso nao non faux nein falsch nee onwaar "
    "nie ne nej nei ei nem hayır нет いいえ 無 なし 不要 不可 否 아니오 아니요 ✗ ✘ ☐ ×";

/// States of a vehicle or an order that may be planned, and of one that may not.
inline constexpr std::string_view on_duty =
    "ok available active ready free idle inservice operational open new pending confirmed scheduled planned released "
    "disponible activo abierto nuevo pendiente disponivel ativo aberto novo pendente actif ouvert nouveau "
    "verfugbar aktiv frei einsatzbereit offen neu disponibile attivo aperto nuovo beschikbaar actief nieuw";
inline constexpr std::string_view off_duty =
    "unavailable notavailable inactive off offroad offtheroad vor outofservice outoforder broken brokendown repair inrepair "
    "underrepair maintenance inmaintenance undermaintenance workshop inworkshop sold retired sick "
    "cancelled canceled void onhold postponed delivered completed done "
    "nodisponible inactivo averiado taller entaller mantenimiento fueradeservicio cancelado anulado entregado "
    "indisponivel inativo avariado manutencao entregue indisponible inactif enpanne horsservice annule annulee livre livree "
    "nichtverfugbar inaktiv defekt werkstatt wartung ausserbetrieb storniert geliefert erledigt "
    "nondisponibile guasto manutenzione fuoriservizio annullato consegnato "
    "nietbeschikbaar defect onderhoud buitendienst geannuleerd geleverd";

/// From the least important up.
inline constexpr auto priorities = std::to_array<std::string_view>({
    "lowest verylow",
    "low minor baja bajo baixa basse bas faible niedrig gering bassa basso laag 低",
    "normal medium med standard regular routine media medio normale moyenne moyen mittel normaal gemiddeld middel 中",
    "high important major alta alto haute haut elevee hoch wichtig hoog 高",
    "urgent highest veryhigh critical emergency urgente critica critique dringend kritisch spoed 緊急",
});

/// From Monday on.
inline constexpr auto weekdays = std::to_array<std::string_view>({
    "monday mon mo lunes lun segunda segundafeira lundi montag lunedi maandag 月 月曜 月曜日",
    "tuesday tue tues tu martes terca tercafeira mardi dienstag di martedi dinsdag 火 火曜 火曜日",
    "wednesday wed we miercoles quarta quartafeira mercredi mittwoch mi mercoledi woensdag 水 水曜 水曜日",
    "thursday thu thur thurs th jueves quinta quintafeira jeudi donnerstag do giovedi donderdag 木 木曜 木曜日",
    "friday fri fr viernes sexta sextafeira vendredi freitag venerdi vrijdag 金 金曜 金曜日",
    "saturday sat sa sabado samedi samstag sabato zaterdag 土 土曜 土曜日",
    "sunday sun su domingo dimanche sonntag so domenica zondag 日 日曜 日曜日",
});

/// How the names of the months begin.
inline constexpr auto months = std::to_array<std::string_view>({
    "jan ene gen", "feb fev", "mar mrz maa mrt", "apr abr avr", "may mai mag mei", "jun juin giu",
    "jul juil lug", "aug ago aou", "sep set", "oct out okt ott", "nov", "dec dic dez",
});

inline constexpr std::string_view parts_of_day =
    "am pm morning afternoon evening manana tarde manha matin apresmidi vormittag vormittags nachmittag "
    "nachmittags mattina pomeriggio ochtend middag 午前 午前中 午後 上午 下午 오전 오후";

inline constexpr std::string_view totals =
    "grandtotal totalgeneral totalgeral totalecomplessivo razem suma итого 合計 総計 合计 总计 합계";
// clang-format on

}  // namespace flexvrp::cell_words
