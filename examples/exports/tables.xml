<?xml version="1.0" encoding="UTF-8"?>
<!-- An IPAM's export and a workbook from facilities, both loaded as they are. -->
<locations>
  <table file="prefixes.csv">
    <column header="ID" is="ignored"/>
    <column header="Status" is="ignored"/>
    <column header="Prefix" is="subnet"/>
    <column header="Site" is="parent"/>
    <column header="Level" is="floor"/>
    <constant is="building" value="Annex"/>
  </table>
  <table file="rooms.xlsx" sheet="Rooms"/>
</locations>
