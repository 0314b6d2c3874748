<?xml version="1.0"?>
<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held" responseTime="emergencyRouting">
<locationType exact="false">geodetic locationURI</locationType>
<device xmlns="urn:ietf:params:xml:ns:geopriv:held:id"><uri>sip:1001@192.0.2.10:5060</uri></device>
</locationRequest>
