#pragma once

#include <array>
#include <string_view>

// The words of headers and cells. They are in lower case and without accents. A plural that only
// adds s, es, e, n or en needs no entry, nor does a compound of listed words, such as "Lieferzeit".

namespace flexvrp {

/// The words that mean one thing. A word may have several meanings.
struct Meaning {
  std::string_view name;
  /// English | Spanish | Portuguese | French | German | Italian | Dutch
  std::string_view words;
};

// clang-format off
inline constexpr auto known_meanings = std::to_array<Meaning>({
    // What a row is.
    {"id", "id no nr num ref reference code key identifier | codigo cod referencia clave nro n identificador | | identifiant | nummer kennung referenz | codice riferimento identificativo | kenmerk referentie"},
    {"number", "number no nr num n | numero nro | | | | |"},
    {"name", "name label | nombre | nome | nom libelle | bezeichnung | nominativo | naam"},
    {"order", "order job task shipment consignment | pedido orden envio albaran | encomenda ordem | commande | auftrag auftrage bestellung bestell sendung | ordine ordini spedizione | bestelling bestel opdracht zending"},
    {"stop", "stop visit node point drop | parada visita punto nodo | paragem ponto | arret visite | stopp halt besuch | fermata fermate tappa | halte bezoek"},
    {"customer", "customer cust client store shop outlet recipient consignee company | cliente tienda destinatario empresa | loja | magasin destinataire societe | kunde empfanger filiale firma | clienti negozio | klant winkel ontvanger bedrijf"},
    {"address", "address addr street | direccion domicilio calle | endereco morada | adresse rue | anschrift strasse | indirizzo | adres straat"},
    {"location", "location loc site place | ubicacion lugar | local localizacao | lieu emplacement | ort standort | luogo localita | locatie plaats"},
    {"type", "type kind role | tipo | | | typ art | | soort"},
    {"depot", "depot warehouse hub base dc | deposito almacen bodega cedis | armazem | entrepot | lager betriebshof | magazzino | magazijn"},
    {"main", "main central | principal | | | haupt zentral | | hoofd centraal"},
    {"vehicle", "vehicle veh van truck lorry car fleet | vehiculo camion furgoneta flota | veiculo caminhao camiao viatura carrinha frota | vehicule camionnette flotte | fahrzeug lkw wagen kfz | veicolo mezzo furgone automezzo | voertuig vrachtwagen bus"},
    {"vehicles", "vehicles vans trucks lorries | vehiculos camiones furgonetas | veiculos caminhoes viaturas | vehicules camions | fahrzeuge | veicoli mezzi furgoni | voertuigen wagens"},
    {"plate", "plate registration reg | matricula placa patente | | immatriculation plaque | kennzeichen | targa | kenteken"},
    {"driver", "driver | conductor chofer | motorista | chauffeur conducteur | fahrer | autista | bestuurder"},

    // Where it is.
    {"x", "x easting | | | | rechtswert | |"},
    {"y", "y northing | | | | hochwert | |"},
    {"lat", "lat latitude | latitud | | | breitengrad breite | latitudine | breedtegraad breedte"},
    {"lon", "lon lng long longitude | longitud | | | langengrad lange | longitudine | lengtegraad lengte"},
    {"coordinate", "coordinate coord cord position pos gps geo wgs deg degree decimal | coordenada | | coordonnee | koordinate geografische geographische | coordinata | coordinaat"},

    // Goods.
    {"demand", "demand | demanda | procura | demande | bedarf nachfrage | domanda richiesta fabbisogno | vraag behoefte"},
    {"load", "load cargo freight | carga | | chargement | ladung lade fracht | carico | lading laad vracht"},
    {"quantity", "quantity qty units pieces pcs items | cantidad unidad pieza | quantidade qtd qtde | quantite qte unite | menge stuck | quantita qta pezzi | hoeveelheid stuks"},
    {"count", "count fleetsize | | | nombre nb | anzahl | | aantal"},
    {"size", "size | tamano | tamanho | taille | grosse | dimensione | grootte"},
    {"weight", "weight wt mass | peso | | poids masse | gewicht | |"},
    {"volume", "volume vol cube | volumen | cubagem | | | | inhoud"},
    {"pallet", "pallet plt | palet pale tarima | palete | palette | stellplatz stellplatze | bancale bancali |"},
    {"parcel", "parcel package pkg | paquete bulto | pacote | colis | paket packstuck | pacco pacchi collo colli | pakket pakketten"},
    {"box", "box carton cases | caja | caixa | boite | karton | scatola scatole cartoni | doos dozen"},
    {"crate", "crate tote | | engradado | caisse | kiste | cassa casse | krat kratten"},
    {"capacity", "capacity capacities cap payload | capacidad | capacidade lotacao | capacite chargeutile chargemax chargemaximale | kapazitat zuladung nutzlast | capacita portata capienza | capaciteit laadvermogen"},
    {"delivery", "delivery deliveries deliver delivered dropoff destination dest | entrega reparto destino | | livraison livrer | lieferung liefer anlieferung zustellung zustell | consegna consegne destinazione | levering lever aflever bezorging bezorg"},
    {"pickup", "pickup collection collect | recogida recoleccion | coleta recolha | collecte enlevement ramassage | abholung abhol | ritiro | ophalen ophaal afhaal"},
    {"origin", "origin | origen | origem | origine | | | herkomst"},
    {"return", "return | devolucion devoluciones retorno regreso | devolucao | retour | retoure ruckgabe ruckkehr | reso resi rientro | terugkeer"},
    {"skill", "skill requirement equipment capability capabilities | habilidad requisito equipamiento | competencia equipamento | competence equipement exigence | fahigkeit anforderung ausstattung qualifikation | competenza competenze requisiti attrezzatura | vaardigheid vaardigheden vereiste uitrusting"},
    {"priority", "priority prio | prioridad | prioridade | priorite | prioritat | priorita | prioriteit"},

    // Times.
    {"time", "time hour | hora horario tiempo | tempo | heure horaire temps | zeit uhrzeit stunde | ora ore orario orari | tijd tijdstip uur uren"},
    {"duration", "duration length | duracion | duracao | duree | dauer | durata | duur"},
    {"service", "service svc unload unloading dwell handling | servicio descarga atencion | servico atendimento | dechargement | entlade entladung ablade stand bedien | servizio scarico sosta | los lossen"},
    {"window", "window tw slot timeframe | ventana franja horaria | janela | fenetre creneau creneaux plage | fenster | finestra fascia oraria | venster tijdvak"},
    {"start", "start begin from open opening earliest ready after | inicio desde apertura abre inicial | abertura | debut ouverture plustot | beginn von ab anfang offnung fruhestens fruheste fruhester | inizio dalle da | van vanaf vroegste aanvang"},
    {"end", "end finish to until till close closing latest due deadline before by | fin hasta cierre cierra final limite | fim ate fechamento fecho termino | fermeture jusqu tard | ende bis schluss schliessung spatestens spateste spatester | fine alle chiusura entro | eind einde tot sluiting sluit uiterlijk laatste"},
    {"opening", "open opening | abierto apertura | aberto abertura | ouvert ouverture | geoffnet offnung | aperto | geopend"},
    {"latest", "latest | | | | spatestens spateste spatester | | uiterlijk laatste"},
    {"arrival", "arrival arrive | llegada | chegada | arrivee | ankunft | arrivo | aankomst"},
    {"departure", "departure depart leave | salida | saida partida | | abfahrt | partenza | vertrek"},
    {"release", "release | liberacion | liberacao | | freigabe | rilascio | vrijgave"},
    {"shift", "shift work working duty | turno jornada trabajo | trabalho expediente | travail poste | schicht arbeit | lavoro | dienst werk"},
    {"break", "break lunch | descanso pausa almuerzo | almoco intervalo | pause | | pranzo | pauze"},
    {"overtime", "overtime | | | | uberstunde | straordinario | overuren overwerk"},
    {"drive", "drive driving travel | conduccion | conducao | conduite | fahr lenk | guida | rij"},
    {"route", "route tour day | ruta dia diario | rota | tournee jour | tag | giro percorso giorno | rit dag"},
    {"trip", "trip | viaje | viagem viagens | voyage | fahrt | viaggi | ritten"},
    {"reload", "reload | recarga | | rechargement | nachladen nachlade | ricarico | herladen herlaad"},

    // Limits and prices.
    {"max", "max maximum limit | maximo maxima | | maximal | hochst | massimo massima | maximaal"},
    {"min", "min minimum | minimo minima | | minimal | | | minimaal"},
    {"available", "available availability avail | disponible | disponivel disponiveis | | verfugbar | disponibile disponibili | beschikbaar"},
    {"distance", "distance dist mileage | distancia | | | entfernung strecke distanz | distanza | afstand"},
    {"range", "range | autonomia alcance | | autonomie | reichweite | | actieradius bereik"},
    {"speed", "speed velocity | velocidad | velocidade | vitesse | geschwindigkeit | velocita | snelheid"},
    {"cost", "cost price rate fee penalty wage | coste costo precio tarifa penalizacion | custo preco multa | cout prix tarif penalite | kosten preis strafe | costi prezzo penale | prijs tarief boete"},
    {"expense", "fuel diesel petrol energy running operating transport labour labor hire rental | combustible gasoil | combustivel | carburant | kraftstoff sprit betrieb lohn | carburante | brandstof"},
    {"fixed", "fixed | fijo | fixo | fixe | fix | fisso fissi | vast"},
    {"hourly", "hourly | | | horaire | | orario |"},
    {"late", "late lateness tardiness delay | retraso | atraso | retard | verspatung | ritardo | vertraging"},
    {"early", "early earliness | adelanto | | avance | | anticipo | vroeg"},

    // Words that change nothing in a header.
    {"link", "of the per in at for | de del la el por en a | do da dos das em | du des le les d l au plus par | der die pro je | di della al | het"},
    {"plain", "total daily gross net average avg estimated est expected planned required req reqd needed requested preferred allowed variable useful approx | bruto neto media medio util estimado requerido requerida | liquido | totale brut utile moyenne requis requise | gesamt brutto netto durchschnitt erforderlich benotigte | lordo richiesto richieste | totaal gemiddelde benodigde"},
    {"money", "eur euro usd gbp chf brl mxn cad aud nzd sek nok dkk pln czk huf ron jpy cny krw inr zar kr yen dollar \u20AC \u00A3 \u00A5 \u20B9 z\u0142 \u5186 | | | | | |"},
    // Words that make a header mean something that is not read, as in "Fuel capacity".
    {"other", "date phone tel mobile fax email zip postal post postcode house tax vat invoice value fuel tank battery engine seat passenger tare empty curb kerb each actual previous last old current remaining used status class category group zone region area product sku article forecast billing factor ratio percent pct score height width cm unit | fecha telefono valor importe factura combustible bateria tara unitario producto | data telefone cep | carburant batterie vide unitaire produit | datum telefon plz wert rechnung leer artikel | valore fattura carburante prodotto | telefoon waarde factuur brandstof leeg"},

    // Words of cells.
    {"sum", "total sum grandtotal | | | totaux | summe gesamt gesamtergebnis ergebnis | totale | totaal eindtotaal"},
});
/// Words that name no field, but tell whether a column that is not read can hold a rule. The last
/// part of each has Polish, Russian, Japanese, Chinese and Korean.
inline constexpr auto side_meanings = std::to_array<Meaning>({
    {"remark", "note remark comment instruction description desc info information memo message directions | nota observacion observaciones comentario instruccion descripcion | observacao observacoes obs descricao | remarque commentaire observation | bemerkung anmerkung hinweis notiz kommentar beschreibung | commento commenti descrizione osservazioni | opmerking notitie omschrijving toelichting | uwagi комментарии примечание 備考 メモ 备注 비고 메모"},
    {"contact", "phone tel telephone mobile cell fax email mail contact rep salesperson manager | telefono movil celular correo contacto | telefone contato | courriel portable | telefon handy mobil kontakt ansprechpartner | cellulare contatto | telefoon mobiel | телефон 電話 电话 전화 연락처"},
    {"postal", "zip postal postcode po city town village suburb county country province floor house apartment building | cp ciudad poblacion localidad municipio provincia pais piso | cep cidade bairro andar | ville commune pays etage | plz postleitzahl stadt land hausnummer stockwerk | cap citta comune piano civico | stad woonplaats huisnummer verdieping | miasto ulica kod адрес город 住所 郵便 地址 邮编 주소 우편"},
    {"paper", "barcode tracking sku ean vin serial chassis account url uuid licence license make model brand manufacturer colour color | marca modelo bastidor | cor | marque modele couleur | marke modell hersteller farbe fahrgestell | modello colore telaio | merk kleur | numer nazwa номер 番号 编号 번호"},
    {"made", "created creation ordered placed entered received updated modified printed exported imported | creado creacion | criado criacao | cree commandee saisie | erstellt angelegt bestellt erfasst erfassung geandert eingang | creato creazione ordinato | aangemaakt besteld | utworzono 注文日 受注日 作成日 下单 创建 주문일"},
    {"sale", "order | pedido | encomenda | commande | auftrag bestellung bestell | ordine | bestelling bestel | zamowienia заказа"},
    {"paid", "paid unpaid prepaid payment pay invoice invoiced billed billing cod insured taxed | pagado pago factura facturado | pagamento fatura | paye payee paiement facture | bezahlt zahlung rechnung | pagato fattura fatturato | betaald betaling factuur | zaplacone faktura оплачено оплата 支払 請求 付款 결제"},
    {"bill", "amount value revenue sales tax vat discount currency margin profit charge subtotal | importe valor iva | | montant valeur tva | betrag wert umsatz mwst rabatt | importo valore | bedrag waarde btw | kwota cena сумма 金額 金额 금액"},
    {"upkeep", "year age built registered odometer odo mileage inspection mot serviced servicing maintenance insurance warranty tyre tire | ano antiguedad kilometraje itv revision mantenimiento seguro matriculacion | idade quilometragem revisao manutencao inspecao | annee kilometrage entretien controle assurance | baujahr jahr alter erstzulassung kilometerstand tachostand tuv hu wartung inspektion versicherung | anno eta chilometraggio revisione tagliando manutenzione assicurazione immatricolazione | bouwjaar jaar leeftijd apk onderhoud verzekering | rok przebieg пробег 年式 車検 年份 연식"},
    {"bought", "purchase purchased bought acquired value | compra | | achat | kauf anschaffung | acquisto | aankoop aanschaf"},
    {"recurring", "last next due interval since | ultimo proximo | | dernier prochain | letzte letzter nachste nachster | prossimo | volgende"},
    {"date", "date day weekday | fecha dia | data | jour | datum tag wochentag | giorno | dag | дата 日付 日期 날짜"},
    {"state", "status condition | estado | situacao | statut etat | zustand | stato | | статус"},
    {"active", "active enabled operational | activo | ativo | actif | aktiv einsatzbereit | attivo | actief inzetbaar"},
    {"demanding", "penalty restriction constraint rank sequence urgency urgent profile setup wait waiting | penalizacion restriccion urgencia | multa | penalite urgence | strafe einschrankung dringlichkeit rang reihenfolge | penale urgenza | boete volgorde"},
    {"person", "passenger seat people persons | pasajero asiento | passageiro | passager | sitze sitzplatze personen | passeggeri posti | passagier"},
    {"grade", "level temperature temp rating grade tier team sector door | nivel | | niveau | stufe temperatur | livello |"},
    {"premises", "office home house residential commercial business retail wholesale private restaurant cafe bar hotel school hospital clinic pharmacy supermarket market factory kiosk | oficina particular | | bureau particulier | buro privat gewerbe | ufficio privato | kantoor"},
    {"format", "hh mm ss hhmm yyyy dd am pm clock format local optional comma separated list is today us r | | | | uhr | |"},
});
// clang-format on

/// Between the two times of a range, and before the first.
inline constexpr std::string_view range_links =
    "to till until a \u00E0 hasta as \u00E0s at\u00E9 bis alle tot";
inline constexpr std::string_view range_openers = "from de desde das von dalle van";
/// After a time of day.
inline constexpr std::string_view clock_words = "uhr uur hrs hs h u";

}  // namespace flexvrp
