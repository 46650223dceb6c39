#pragma once

#include <array>

#include "core/io/vocabulary/column_kind.h"

namespace flexvrp {

/// A header is read as the first field here that has its name, or else as the one that its words
/// fit best.
inline constexpr auto order_columns = std::to_array<ColumnKind>({
    {.field = "id",
     .names = "id stopid orderid orderno ordernumber jobid deliveryid custno custid customerid "
              "customerno customernumber locationid nodeid order stop job reference ref no nr "
              "number node name stopname customer customername client location site address",
     .phrases = "order id, order number, stop id, stop number, delivery id, delivery number, "
                "customer id, customer number, location id, id, order, number, name, customer, "
                "stop, location, address, id *",
     .several = Several::take_best},
    {.field = "type", .names = "type kind role stoptype locationtype isdepot", .phrases = "type"},
    {.field = "x",
     .names = "x xcoord xcord xcoordinate coordx posx easting",
     .phrases = "x, x coordinate *",
     .cells = Cells::amounts,
     .quantities = "distance"},
    {.field = "y",
     .names = "y ycoord ycord ycoordinate coordy posy northing",
     .phrases = "y, y coordinate *",
     .cells = Cells::amounts,
     .quantities = "distance"},
    {.field = "lat", .names = "lat latitude gpslat", .phrases = "lat *", .cells = Cells::amounts},
    {.field = "lon",
     .names = "lon lng long longitude gpslon gpslng",
     .phrases = "lon *",
     .cells = Cells::amounts},
    {.field = "demand",
     .names = "demand demands load quantity qty amount size units weight kg volume m3 pallets "
              "parcels packages boxes crates cases pieces items demandweight demandvolume",
     .phrases = "demand *, order size, stop size, delivery size, load size, weight *, volume *, "
                "load, quantity, pallet, parcel, box, crate, count, "
                "number pallet, number parcel, number box, number crate, number quantity",
     .several = Several::take_all,
     .cells = Cells::amounts,
     .quantities = "weight volume"},
    {.field = "service",
     .names = "service servicetime serviceduration serviceminutes duration stoptime stopduration "
              "dwell dwelltime unloadtime unloadingtime timeonsite",
     .phrases = "service time *, service duration *, service, duration, stop time",
     .cells = Cells::durations},
    {.field = "setup",
     .names = "setup setuptime setupduration setupminutes parkingtime parkingminutes rüstzeit",
     .cells = Cells::durations,
     .is_vague = true},
    {.field = "open",
     .names = "open opens opening opentime openingtime openfrom ready readytime earliest "
              "earliesttime earlieststart earliestarrival from start starttime timefrom twstart "
              "twopen twfrom twearly windowstart windowopen windowfrom timewindowstart "
              "timewindowfrom deliverfrom deliveryfrom deliverafter notbefore",
     .phrases = "start, start window *, start service, min window, early window, start start",
     .several = Several::numbered,
     .cells = Cells::times},
    {.field = "close",
     .names = "close closes closing closetime closingtime openuntil due duedate duetime latest "
              "latesttime lateststart latestarrival deadline to until end endtime timeto twend "
              "twclose twto twlate windowend windowclose windowto timewindowend timewindowto "
              "deliverby deliveryto deliverbefore notafter",
     .phrases = "end, end window *, end service, max window, late window, end end, opening end, "
                "latest start",
     .several = Several::numbered,
     .cells = Cells::times},
    {.field = "windows",
     .names = "windows window timewindow timewindows deliverywindow slot timeslot openinghours",
     .phrases = "window *, time, start time, start end",
     .several = Several::numbered,
     .cells = Cells::ranges},
    {.field = "early_cost",
     .names = "earlycost earlypenalty earlinesscost",
     .phrases = "early cost",
     .cells = Cells::amounts,
     .quantities = "time"},
    {.field = "late_cost",
     .names = "latecost latepenalty latenesscost latefee",
     .phrases = "late cost",
     .cells = Cells::amounts,
     .quantities = "time"},
    {.field = "skills",
     .names = "skills skill requiredskills requires requirements needs",
     .phrases = "skill"},
    {.field = "skip_cost", .names = "skipcost skippenalty droppenalty prize"},
    {.field = "priority",
     .names = "priority prio importance",
     .phrases = "priority",
     .cells = Cells::amounts,
     .is_vague = true},
    {.field = "release",
     .names = "release releasetime released goodsready readyatdepot",
     .phrases = "release",
     .cells = Cells::times,
     .is_vague = true},
    {.field = "pickup",
     .names = "pickup pickups returns return collect collection pickupquantity pickupqty "
              "pickupamount pickupload pickupweight pickupvolume pickuppallets pickupparcels "
              "pickupboxes pickupcrates returnquantity returnqty returnamount returnload "
              "returnweight returnvolume returnpallets returnparcels returnboxes returncrates",
     .phrases = "pickup, return",
     .several = Several::take_all,
     .cells = Cells::amounts,
     .is_vague = true,
     .quantities = "weight volume"},
    {.field = "place",
     .names = "place matrixrow matrixindex locationindex",
     .cells = Cells::amounts,
     .is_vague = true},
    {.field = "from",
     .names = "fromid fromstop pickupat pickupfrom pickupid pickupstop collectfrom"},
    {.field = "to", .names = "toid tostop deliverat deliverto deliverystop dropoff dropoffat"},
    {.field = "from_x",
     .names = "fromx pickupx originx",
     .phrases = "pickup x, origin x, start x",
     .cells = Cells::amounts,
     .quantities = "distance"},
    {.field = "from_y",
     .names = "fromy pickupy originy",
     .phrases = "pickup y, origin y, start y",
     .cells = Cells::amounts,
     .quantities = "distance"},
    {.field = "from_lat",
     .names = "fromlat fromlatitude pickuplat pickuplatitude originlat originlatitude",
     .phrases = "pickup lat, origin lat, start lat",
     .cells = Cells::amounts},
    {.field = "from_lon",
     .names = "fromlon fromlng fromlongitude pickuplon pickuplng pickuplongitude originlon "
              "originlng originlongitude",
     .phrases = "pickup lon, origin lon, start lon",
     .cells = Cells::amounts},
    {.field = "to_x",
     .names = "tox deliveryx dropoffx destinationx",
     .phrases = "delivery x, end x",
     .cells = Cells::amounts,
     .quantities = "distance"},
    {.field = "to_y",
     .names = "toy deliveryy dropoffy destinationy",
     .phrases = "delivery y, end y",
     .cells = Cells::amounts,
     .quantities = "distance"},
    {.field = "to_lat",
     .names = "tolat tolatitude deliverylat deliverylatitude dropofflat dropofflatitude "
              "destinationlat destinationlatitude",
     .phrases = "delivery lat, end lat",
     .cells = Cells::amounts},
    {.field = "to_lon",
     .names = "tolon tolng tolongitude deliverylon deliverylng deliverylongitude dropofflon "
              "dropofflng dropofflongitude destinationlon destinationlng destinationlongitude",
     .phrases = "delivery lon, end lon",
     .cells = Cells::amounts},
    {.field = "pickup_open",
     .names = "pickupopen pickupready pickupearliest pickupafter pickupstart",
     .phrases = "pickup start",
     .several = Several::numbered,
     .cells = Cells::times,
     .is_vague = true},
    {.field = "pickup_close",
     .names = "pickupclose pickupdue pickuplatest pickupby pickupuntil pickupend",
     .phrases = "pickup end",
     .several = Several::numbered,
     .cells = Cells::times,
     .is_vague = true},
    {.field = "pickup_windows",
     .names = "pickupwindow pickupwindows pickupslot",
     .phrases = "pickup window",
     .several = Several::numbered,
     .cells = Cells::times,
     .is_vague = true},
    {.field = "pickup_service",
     .names = "pickupservice pickupservicetime pickupduration loadingtime",
     .phrases = "pickup service, pickup duration",
     .cells = Cells::durations,
     .is_vague = true},
    // Only a review of the cells, or `--column`, chooses these.
    {.field = "date", .names = ""},
    {.field = "address", .names = ""},
    {.field = "lat_lon", .names = ""},
    {.field = "lon_lat", .names = ""},
    {.field = "x_y", .names = ""},
    {.field = "kind", .names = ""},
    {.field = "rank", .names = ""},
    {.field = "late_fee", .names = "", .cells = Cells::amounts},
});

inline constexpr SheetKind order_sheet{.columns = order_columns,
                                       .flag_prefix = "",
                                       .subjects = "order stop customer location delivery"};

}  // namespace flexvrp
