#include "formats/table/vocabulary.h"

namespace civic {
namespace {

constexpr Meaning role(Role role, std::string_view words, Doubt doubt = Doubt::None) {
    return {role, {}, doubt, words};
}

constexpr Meaning element(std::string_view name, std::string_view words,
                          Doubt doubt = Doubt::None) {
    return {Role::Element, name, doubt, words};
}

} // namespace

// Do not add to the first list, the format's own names. A fault under such a header is an error and
// not a warning, so a file that loads today could be refused.
//
// An element's XML name needs no entry, nor do forms like "Room No." and "Nom du bâtiment".
const std::vector<Meaning>& vocabulary() {
    // clang-format off
    static const std::vector<Meaning> meanings{
        role(Role::Id, "id location-id nguid | ~erl-id ~erl-name ~default-location-id"),
        role(Role::Id, "| ~name", Doubt::Name),
        role(Role::Parent, "parent parent-id"),
        role(Role::What, "what"),
        role(Role::Language, "lang language xml:lang"),

        role(Role::Subnet, "subnet subnets | ip-subnet ipv4-subnet subnet-address subnet-cidr"
             " network-object-identifier | subnetz teilnetz | sous-reseau | subred | sottorete"
             " | subnetwerk"),
        role(Role::Subnet, "| network networks cidr prefix ip-prefix ip-network ip-range"
             " network-address network-cidr network-id subnet-id cidr-block address-range ~range"
             " ~scope ~scope-id ~private-ip | netz netzwerk netzadresse ip-netz ip-bereich"
             " | reseau adresse-reseau plage-ip prefixe | red direccion-de-red rango-ip prefijo"
             " | rete indirizzo-di-rete prefisso | netwerk netwerkadres ip-reeks", Doubt::Network),
        role(Role::Mask, "| mask netmask subnet-mask network-mask prefix-length prefix-len"
             " mask-bits mask-length subnet-mask-length | maske netzmaske subnetzmaske praefixlaenge"
             " | masque masque-reseau masque-de-sous-reseau | mascara mascara-de-red"
             " mascara-de-subred | maschera maschera-di-rete maschera-di-sottorete"
             " | masker netmasker subnetmasker"),
        role(Role::NetworkType, "| network-object-type"),
        role(Role::CircuitId, "circuit-id"),
        role(Role::RemoteId, "remote-id"),
        role(Role::Relay, "relay"),
        role(Role::Switch, "| switch switch-hostname switch-host access-switch network-switch"
             " | netzwerkswitch | commutateur | conmutador | commutatore | netwerkswitch"),
        role(Role::Port, "| port switch-port interface switch-interface if-name"
             " | schnittstelle switch-anschluss | port-du-switch port-du-commutateur port-switch"
             " | puerto interfaz puerto-del-switch puerto-de-switch puerto-switch"
             " | interfaccia porta-switch porta-dello-switch | poort switchpoort"),
        role(Role::Port, "| | | | | porta", Doubt::Style),
        role(Role::Style, "| style switch-style circuit-id-style | stil | | estilo | stile | stijl",
             Doubt::Style),
        role(Role::FirstPort, "| first-port | erster-port | premier-port | primer-puerto"
             " | prima-porta | eerste-poort"),
        role(Role::HwAddress, "hw-address mac mac-address | mac-addr hardware-address device-mac"
             " phone-mac | mac-adresse | adresse-mac | direccion-mac | indirizzo-mac | mac-adres"),
        role(Role::Duid, "duid"),
        role(Role::Class, "class client-class"),
        role(Role::Default, "default"),

        role(Role::Country, "country country-code country-or-region | country-region ctry"
             " iso-country country-iso | laendercode landercode | pays code-pays | pais"
             " codigo-de-pais | paese nazione | landcode"),
        role(Role::Country, "| | land staat | | | stato | land", Doubt::Country),
        element("A1", "state province state-or-province | state-province state-code prov"
                " state-territory | bundesland kanton | canton | comunidad-autonoma | regione"
                " cantone | provincie"),
        element("A1", "| ~region", Doubt::Region),
        element("A1", "| | | | ~estado", Doubt::State),
        element("A1", "| | | | provincia | provincia", Doubt::Province),
        element("A2", "county | county-or-district | landkreis kreis"),
        element("A2", "| ~district", Doubt::District),
        element("A3", "city town city-or-town inc-muni | city-town town-city ~municipality"
                " ~locality ~community-name | ort stadt ~gemeinde ortschaft | ville ~commune"
                " localite | ciudad localidad poblacion ~municipio | citta comune ~localita"
                " | plaats woonplaats stad ~gemeente"),
        element("A4", "borough uninc-comm | | ortsteil stadtteil | arrondissement | | frazione"
                " | stadsdeel"),
        element("A5", "neighborhood neighbourhood nbrhd-comm | | | quartier | barrio | quartiere"
                " | wijk"),
        element("PC", "postal-code zip zip-code post-code | zip-postal-code zip-postal"
                " postal-zip-code postal | plz postleitzahl | code-postal ?cp"
                " | codigo-postal ?cp | ?cap codice-postale | postcode"),
        element("PCE", "post-code-ex | zip-code-ext plus-4 zip-4 zip-plus-4"),
        element("PCN", "postal-community post-comm | post-city post-town"),
        element("POBOX", "post-office-box | po-box | postfach | boite-postale | apartado-postal"
                " | casella-postale | postbus"),
        element("ADDCODE", "additional-code"),

        element("line", "| street-address address-1 address-line-1 address-line addr-1"
                " street-address-1 street-1 street-line-1 street-and-number ~physical-address"
                " ~site-address ~building-address | strasse-und-hausnummer strasse-hausnummer"
                " strasse-nr strasse-und-nr anschrift | adresse-1 adresse-ligne-1 numero-et-rue"
                " | direccion-1 calle-y-numero domicilio | indirizzo-1 via-e-numero"
                " | adres-1 adresregel-1 straat-en-huisnummer"),
        element("line", "| address addr | adresse | adresse | direccion | indirizzo | adres",
                Doubt::Address),
        element("RD", "street road street-name st-name | | strasse strassenname ?str | rue voie"
                " | calle ?via | ?via strada | straat"),
        element("HNO", "house-number house-no add-number | house-num street-number street-no"
                " street-num address-number civic-number | hausnummer haus-nr"
                " | numero-de-rue numero-de-voie n-de-rue numero-civique | numero-de-calle"
                " numero-exterior | civico numero-civico n-civico | huisnummer huis-nr"),
        element("HNO", "| ~number ~no ~num | ~nummer ~nr | ~numero ~n | ~numero ~n | ~numero ~n"
                " | ~nummer ~nr", Doubt::Number),
        element("HNS", "house-number-suffix add-num-suf | | hausnummernzusatz hausnummer-zusatz"
                " | indice-de-repetition | | | toevoeging huisnummertoevoeging"),
        element("HNP", "house-number-prefix add-num-pre"),
        element("HNC", "add-num-cmp"),
        element("PRM", "st-pre-mod | stn-pre-mod"),
        element("PRD", "pre-directional st-pre-dir | stn-pre-dir prefix-directional pre-dir"),
        element("STP", "street-type-prefix st-pre-typ | stn-pre-typ | | type-de-voie | tipo-de-via"),
        element("STPS", "st-pre-sep | stn-pre-sep"),
        element("STS", "street-suffix street-type st-pos-typ | stn-pos-typ"),
        element("POD", "post-directional st-pos-dir | stn-pos-dir post-dir suffix-directional"),
        element("POM", "st-pos-mod | stn-pos-mod"),
        element("DT", "dir-travel"),
        element("PN", "pole-number pole loc-marker"),
        element("MP", "milepost dist-marker"),

        element("LMK", "landmark landmk-name"),
        element("LMKP", "| landmk-part"),
        element("NAM", "company company-name occupant | ~customer-name | firma firmenname"
                " | societe entreprise | empresa | azienda | bedrijf bedrijfsnaam"),
        element("BLD", "building structure | bldg bld ~building-code | gebaeude gebaude ?geb"
                " | batiment ?bat immeuble | edificio | edificio palazzina | gebouw"),
        element("FLR", "floor | flr ~fl storey floor-level | etage stockwerk geschoss ?stock"
                " | etage ?niveau | planta ~piso | ?piano | verdieping etage"),
        element("UNIT", "suite apartment | unit apt ste suite-unit apt-suite | wohnung"
                " | appartement | apartamento | appartamento | appartement"),
        element("UNIT_PRETYPE", "unit-pre-typ"),
        element("ROOM", "room-number | room rm | raum zimmer ~buero | salle piece ?bureau ?local"
                " chambre | sala habitacion despacho aula | stanza sala aula ?locale"
                " | kamer ruimte lokaal"),
        element("SEAT", "desk | seat cubicle | arbeitsplatz schreibtisch | | puesto | postazione"
                " scrivania | werkplek"),
        element("LOC", "location addtl-loc | address-2 address-line-2 addr-2 street-address-2"
                " street-2 street-line-2 ~additional-location-info | adresszusatz adresse-2"
                " | complement-d-adresse adresse-2 adresse-ligne-2 | direccion-2 | indirizzo-2"
                " | adres-2 adresregel-2"),
        element("PLC", "place-type"),

        role(Role::Latitude, "| latitude lat gps-latitude gps-lat | breitengrad | | latitud"
             " | latitudine | breedtegraad"),
        role(Role::Longitude, "| longitude lon lng long gps-longitude gps-lon | laengengrad langengrad"
             " | | longitud | longitudine | lengtegraad"),
        role(Role::Radius, "| radius | | rayon | | raggio | straal"),
        role(Role::LatitudeUncertainty, "| latitude-uncertainty"),
        role(Role::LongitudeUncertainty, "| longitude-uncertainty"),
        role(Role::Altitude, "| altitude | | | altitud | altitudine"),
        role(Role::AltitudeUncertainty, "| altitude-uncertainty"),
        role(Role::AltitudeFloor, "| altitude-floor"),
        role(Role::Elin, "| elin"),

        role(Role::Invisible, "chassis-id port-id bssid"),
        role(Role::Ignored, "description comment comments note notes civic-address-id"
             " company-tax-id city-alias confidence discrp-ag-id date-update"
             " effective expire add-data-uri esn msag-comm l-county-id floor-index placement"
             " elev elevation x y z | remark remarks"
             " | beschreibung bemerkung bemerkungen kommentar notiz notizen"
             " | commentaire commentaires remarque remarques"
             " | descripcion comentario comentarios notas observaciones"
             " | descrizione commento commenti | omschrijving beschrijving opmerking opmerkingen"),
        // Teams
        role(Role::Ignored, "| is-default number-of-telephone-numbers number-of-voice-users"
             " partner-id tenant-id validation-status network-description skip-maps-lookup"
             " entry-hash warning"),
        // Cisco Emergency Responder
        role(Role::Ignored, "| erl-notes test-erl elin-settings on-site-alert-settings main-npa"
             " class-of-service type-of-service exchange main-telephone-number order-number"
             " county-id company-id customer-code tar-code provider-reserved time-zone erl-type"
             " level-of-service"),
        // Intrado, Zoom and Webex
        role(Role::Ignored, "| operation security-desk crisis-email url-data local-gateway-enabled"
             " direct-call-delivery elins wireless-locator-enabled action new-name parent-location"
             " public-ip strict-match email-language announcement-language"),
        // The National Address Database and OpenAddresses
        role(Role::Ignored, "| oid object-id guid uuid bulk-zip bulk-plus-4 nat-grid nat-grid-coord"
             " addr-type source add-auth uniq-within last-update expired add-no-full st-nam-full"
             " sub-address census-plc nat-am-area nat-am-sub urbnztn-pr place-other place-nm-typ"
             " addr-ref-sys addr-point related-id relate-type parcel-src parcel-id addr-class"
             " lifecycle anom-status locatn-desc deliver-typ nad-source data-set-id hash"),
    };
    // clang-format on
    return meanings;
}

} // namespace civic
