<locationRequest xmlns:v="urn:x"><locationType exact="true">civic any</locationType><v:port id="7">a</v:port>
<device><ip v="4">192.0.2.10</ip><ip v="6">2001:db8::1</ip><mac>00-00-5E-00-53-01</mac>
<duid>0003000100005e005301</duid><nai>a</nai></device></locationRequest>
