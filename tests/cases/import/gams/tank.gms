$title A tank
$ontext
Sets and tables in a comment mean nothing.
$offtext
* The least sheet for a volume.
Scalar volume  the contents in litres / 10 /
       lid     "1 with a lid; 0 without" / 0 /;
Positive Variables r  radius
                   H  height;
Variables cost, unused;
Equations sheet  what it costs, holds;

sheet..  2*cost =E= 2*pi*r*h + (1 + lid)*pi*sqr(r);
holds..  pi*power(R, 2)*h =g= volume;

r.lo = volume/100; r.up = 5; h.up = +inf; r.l = 1;
lid = 1;
Model tank / all /;
tank.limrow = 0;
option nlp = conopt;
Solve tank using nlp minimizing cost;
Display r.l;
