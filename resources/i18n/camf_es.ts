<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <context>
    <name>@default</name>
    <message>
      <source>
Click a point on a river. The area grows until it holds the point's whole catchment. A plan takes the two files as they are.
The data are free and need no account. They come from their publishers' stores at Amazon Web Services, which can see the area that you ask for. What has arrived is kept, so after a break just run it again.
The DEM shows the top of forests and buildings, which can turn a stream. Check the catchment on the map before you plan.</source>
      <translation>
Haga clic en un punto de un río. El área crece hasta abarcar toda la cuenca del punto. Un plan acepta los dos archivos tal cual.
Los datos son gratuitos y no requieren cuenta. Provienen de los repositorios de sus editores en Amazon Web Services, que pueden ver el área que usted pide. Lo que ya llegó se conserva: tras un corte, basta con ejecutar de nuevo.
El MDE muestra la parte superior de bosques y edificios, lo que puede desviar un cauce. Revise la cuenca en el mapa antes de planificar.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
Every plan rests on this catchment, so look at it first. Without an outlet you get the largest catchment, and the streams of the whole DEM: click your outlet on one of them, and run again.
If the streams leave the real rivers, as at a road whose culvert the DEM lacks, give the mapped rivers. If you know the catchment, give its polygon. Both are under the advanced parameters, here and in the planning algorithms.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>
Todo plan se basa en esta cuenca, así que revísela primero. Sin una salida obtiene la mayor cuenca y los cauces de todo el MDE: marque su salida con un clic en uno de ellos y ejecute de nuevo.
Si los cauces se apartan de los ríos reales, como en un camino cuya alcantarilla falta en el MDE, indique los ríos cartografiados. Si conoce la cuenca, indique su polígono. Ambos están en los parámetros avanzados, aquí y en los algoritmos de planificación.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
Give a DEM, the soil loss of each cell (from the RUSLE algorithm, for one), and the land-cover classes that may be planted. Click the outlet on the map, or leave it empty to take the largest catchment in the DEM.
At each step the site that lowers the yield at the outlet most is planted, and the sediment is routed anew. The result numbers the sites in that order, so its first ranks are also the plan for any smaller area. The log and the report say how much better any plan of the same size could at most be.
The tonnes come from a preset that was fitted to another catchment. To rely on them, give an observed yield under the advanced parameters. Costs, parcels, locked areas, a smallest patch and several outlets are there too.
Method: CAMF, Castillo-Reyes et al. (2022), arXiv:2202.11180.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>
Indique un MDE, la pérdida de suelo de cada celda (por ejemplo, del algoritmo RUSLE) y las clases de cobertura del suelo que se pueden plantar. Haga clic en la salida sobre el mapa, o déjela vacía para tomar la mayor cuenca del MDE.
En cada paso se planta el sitio que más reduce el aporte en la salida, y el sedimento se enruta de nuevo. El resultado numera los sitios en ese orden, así que sus primeros puestos son también el plan para cualquier área menor. El registro y el informe dicen cuánto mejor podría ser, como máximo, cualquier plan del mismo tamaño.
Las toneladas provienen de un preajuste obtenido en otra cuenca. Para confiar en ellas, indique un aporte observado en los parámetros avanzados. Allí están también los costos, las parcelas, las áreas obligatorias y excluidas, el parche mínimo y las salidas múltiples.
Método: CAMF, Castillo-Reyes et al. (2022), arXiv:2202.11180.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
Give the plan as polygons, or as a raster in which positive cells are planted. Without one, the result shows where sediment flows and settles today.
The gain map shows how far the yield would fall if one more cell were planted. Those gains do not add up: cells on one flow path share them.
A plan from “Where to plant” brings its routing, outlet and other settings along, and so gives the reduction that it reported.</source>
      <translation>
Indique el plan como polígonos o como un ráster en el que se plantan las celdas positivas. Sin un plan, el resultado muestra por dónde fluye y dónde se deposita hoy el sedimento.
El mapa de ganancia muestra cuánto bajaría el aporte si se plantara una celda más. Esas ganancias no se pueden sumar: las celdas de una misma trayectoria de flujo las comparten.
Un plan de «Dónde plantar» trae consigo su enrutamiento, su salida y sus demás parámetros, y por eso da la reducción que informó.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
It makes a plan under CAMF, under InVEST's SDR and under the transport-capacity model, and one for all three, with the inputs of “Planting plan from land cover”. Then it judges each of those, two simple rules and any plan of your own under every model.
The map shows how many models pick each cell: land that all of them pick is the safest. The report says in plain words what you risk by trusting the wrong model.</source>
      <translation>
Hace un plan con CAMF, otro con el SDR de InVEST, otro con el modelo de capacidad de transporte y uno para los tres, con las entradas de «Plan de plantación desde la cobertura del suelo». Luego evalúa cada uno de ellos, dos reglas simples y cualquier plan suyo con todos los modelos.
El mapa muestra cuántos modelos eligen cada celda: el terreno que eligen todos es el más seguro. El informe dice con palabras sencillas qué arriesga si confía en el modelo equivocado.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
It needs the sites of a plan with costs, and a measured sediment yield: the models' own tonnes differ up to twentyfold. With the value of a tonne, it also gives the ratio of benefit to cost and the year of payback.</source>
      <translation>
Necesita los sitios de un plan con costos y un aporte de sedimentos medido: las toneladas de los modelos difieren hasta veinte veces. Con el valor de una tonelada, da también la razón entre beneficio y costo y el año en que se recupera la inversión.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
It repeats “Where to plant” many times. Each run multiplies every ratio of the sediment model, and the soil loss, by random factors within the spreads. The map gives the share of runs that pick each cell: sites near 1 are safe choices.
The central plan is the one from the parameters as given. The percentiles say what that plan would remove if the true parameters were those of the runs.
With an observed yield, every run is calibrated to it. The same seed gives the same result.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>
Repite «Dónde plantar» muchas veces. Cada ejecución multiplica cada razón del modelo de sedimentos, y la pérdida de suelo, por factores aleatorios dentro de las variaciones indicadas. El mapa da la proporción de ejecuciones que seleccionan cada celda: los sitios cercanos a 1 son elecciones seguras.
El plan central es el de los parámetros tal como se indicaron. Los percentiles dicen cuánto evitaría ese plan si los parámetros verdaderos fueran los de las ejecuciones.
Con un aporte observado, todas las ejecuciones se calibran a él. La misma semilla da el mismo resultado.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
It takes what “Planting plan from land cover” takes, and a polygon for each catchment. Only a few catchments are in memory at a time, so the rasters may be far larger than the memory.
Each catchment is judged at its own outlet. One that fails is named and left out.
If a run is cancelled or killed, start it again with the same inputs: it goes on from the catchments that were done.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>
Usa las mismas entradas que «Plan de plantación desde la cobertura del suelo», y un polígono por cuenca. Solo hay unas pocas cuencas en memoria a la vez, así que los rásteres pueden ser mucho mayores que la memoria.
Cada cuenca se evalúa en su propia salida. Si una falla, se informa cuál y se omite.
Si una ejecución se cancela o se interrumpe, iníciela de nuevo con las mismas entradas: continúa a partir de las cuencas ya terminadas.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>
The PDF has an overview, a list of all sites with their coordinates, and a sheet for each of the first. Give an aerial image or a topographic map as the background, so that the crew sees roads and field edges.
To change the PDF, open its layout under Project &gt; Layouts, and export the atlas. The layout is also saved beside the PDF, as a template and as a project of its own.</source>
      <translation>
El PDF tiene una vista general, una lista de todos los sitios con sus coordenadas y una ficha para cada uno de los primeros. Use como fondo una imagen aérea o un mapa topográfico, para que la cuadrilla vea caminos y linderos.
Para cambiar el PDF, abra su composición en Proyecto &gt; Composiciones y exporte el atlas. La composición también se guarda junto al PDF, como plantilla y como proyecto aparte.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source> cells</source>
      <translation> celdas</translation>
    </message>
    <message>
      <source> ha</source>
      <translation> ha</translation>
    </message>
    <message>
      <source> m</source>
      <translation> m</translation>
    </message>
    <message>
      <source> mm a year</source>
      <translation> mm al año</translation>
    </message>
    <message>
      <source> t/yr</source>
      <translation> t/año</translation>
    </message>
    <message>
      <source>% of yield</source>
      <translation>% del aporte</translation>
    </message>
    <message>
      <source>* The outline is not the plan's. Only the area was measured anew.</source>
      <translation>* El contorno no es el del plan. Solo el área se midió de nuevo.</translation>
    </message>
    <message>
      <source>, from {0} to {1}</source>
      <translation>, de {0} a {1}</translation>
    </message>
    <message>
      <source>1 Catchment</source>
      <translation>1 Cuenca</translation>
    </message>
    <message>
      <source>1 very fine granular, 2 fine granular, 3 coarse granular, 4 blocky.</source>
      <translation>1 granular muy fina, 2 granular fina, 3 granular gruesa, 4 en bloques.</translation>
    </message>
    <message>
      <source>1 without terraces or contouring, less with them. A P in the table or a raster of P is used in its place.</source>
      <translation>1 sin terrazas ni cultivo en contorno, menos con ellos. Si hay un P en la tabla o un ráster de P, se usa en su lugar.</translation>
    </message>
    <message>
      <source>2 Land</source>
      <translation>2 Terreno</translation>
    </message>
    <message>
      <source>3 Goal</source>
      <translation>3 Meta</translation>
    </message>
    <message>
      <source>4 Result</source>
      <translation>4 Resultado</translation>
    </message>
    <message>
      <source>A CSV, text, Excel, ODS or DBF file, or a table in the project.</source>
      <translation>Un archivo CSV, de texto, Excel, ODS o DBF, o una tabla del proyecto.</translation>
    </message>
    <message>
      <source>A Dask scheduler is given too, which has its own. Clear one of the two.</source>
      <translation>También se indicó un planificador de Dask, que tiene sus propios núcleos. Borre uno de los dos.</translation>
    </message>
    <message>
      <source>A PDF with a sheet for each site, and KML and GPX for a phone.</source>
      <translation>Un PDF con una ficha por sitio, y KML y GPX para un teléfono.</translation>
    </message>
    <message>
      <source>A budget needs a cost per hectare.</source>
      <translation>Un presupuesto necesita un costo por hectárea.</translation>
    </message>
    <message>
      <source>A cell counts as river if a river class crosses it, however narrow.</source>
      <translation>Una celda cuenta como río si la cruza una clase de río, por estrecha que sea.</translation>
    </message>
    <message>
      <source>A cell that so much land drains through is a stream, on any grid.</source>
      <translation>Una celda por la que drena esta superficie es un cauce, en cualquier cuadrícula.</translation>
    </message>
    <message>
      <source>A class with several rows gets their mean, weighted by their shares.</source>
      <translation>Una clase con varias filas recibe su media, ponderada por sus proporciones.</translation>
    </message>
    <message>
      <source>A depression at {0} was filled {1:,.1f} m deep, which may send the water of {2:,} cells the wrong way: lower ground close by is across the catchment's border.</source>
      <translation>Una depresión en {0} se rellenó {1:,.1f} m, lo que puede desviar el agua de {2:,} celdas: hay terreno más bajo cerca, al otro lado del límite de la cuenca.</translation>
    </message>
    <message>
      <source>A feature of “{0}” lies in no catchment, and is not used: {1}.</source>
      <translation>Un objeto de «{0}» no está en ninguna cuenca y no se usa: {1}.</translation>
    </message>
    <message>
      <source>A file could not be written ({0}). Make room on the disk of the outputs and on that of {1}, and run again.</source>
      <translation>No se pudo escribir un archivo ({0}). Libere espacio en el disco de los resultados y en el de {1}, y vuelva a ejecutar.</translation>
    </message>
    <message>
      <source>A goal in tonnes needs the rainfall and the soil texture, on page 2.</source>
      <translation>Una meta en toneladas necesita la lluvia y la textura del suelo, en la página 2.</translation>
    </message>
    <message>
      <source>A hectare brings the raster's co-benefit plus that of its measure.</source>
      <translation>Una hectárea trae el cobeneficio del ráster más el de su medida.</translation>
    </message>
    <message>
      <source>A hectare costs the price of the land plus the cost of its measure.</source>
      <translation>Una hectárea cuesta el precio del terreno más el costo de su medida.</translation>
    </message>
    <message>
      <source>A label, such as USD. Nothing is converted.</source>
      <translation>Una etiqueta, como USD. No se convierte nada.</translation>
    </message>
    <message>
      <source>A locked-in area is smaller than the minimum patch, and has too few candidates around it to grow. Enlarge or remove it, or lower the minimum patch size.</source>
      <translation>Un área obligatoria es menor que el parche mínimo y tiene muy pocas celdas candidatas alrededor para crecer. Amplíela o quítela, o baje el tamaño del parche mínimo.</translation>
    </message>
    <message>
      <source>A mirror, or a folder with the same files, may take the publisher's place.</source>
      <translation>Un servidor espejo, o una carpeta con los mismos archivos, puede sustituir al editor.</translation>
    </message>
    <message>
      <source>A new plan, with new numbers. Only your choices stay.</source>
      <translation>Un plan nuevo, con números nuevos. Solo se mantienen sus decisiones.</translation>
    </message>
    <message>
      <source>A numeric field of the dams: 0.8 keeps 80% of what arrives.</source>
      <translation>Un campo numérico de las presas: 0.8 retiene el 80% de lo que llega.</translation>
    </message>
    <message>
      <source>A numeric field of the outlets. Without it, each weighs 1.</source>
      <translation>Un campo numérico de las salidas. Si se omite, cada una pesa 1.</translation>
    </message>
    <message>
      <source>A parcel has a price of {0:g}. Give 0 or more, or empty the field to leave the parcel out.</source>
      <translation>Una parcela tiene un precio de {0:g}. Indique 0 o más, o vacíe el campo para omitir la parcela.</translation>
    </message>
    <message>
      <source>A parcel in two catchments counts as one parcel in each.</source>
      <translation>Una parcela que está en dos cuencas cuenta como una parcela en cada una.</translation>
    </message>
    <message>
      <source>A parcel is the candidate cells whose centres it holds. Where parcels overlap, the first in the layer gets the cell; one that holds no centre is left out.</source>
      <translation>Una parcela son las celdas candidatas cuyos centros contiene. Donde las parcelas se superponen, la primera de la capa recibe la celda; la que no contiene ningún centro se omite.</translation>
    </message>
    <message>
      <source>A plan for all three models holds whichever is right. CAMF is the published method, and its search is exact. Choose InVEST SDR if your partners use InVEST, and transport capacity for farmland where grass or tree strips trap sediment.</source>
      <translation>Un plan para los tres modelos vale sea cual sea el correcto. CAMF es el método publicado, y su búsqueda es exacta. Elija InVEST SDR si sus socios usan InVEST, y capacidad de transporte en tierras agrícolas donde franjas de pasto o de árboles retienen sedimento.</translation>
    </message>
    <message>
      <source>A plan made for one model is often poor under the others. This one is made for all of them. The table gives the share of the sediment that each plan of this size removes.</source>
      <translation>Un plan hecho para un modelo suele ser malo con los demás. Este se hizo para todos. La tabla da la parte del sedimento que evita cada plan de este tamaño.</translation>
    </message>
    <message>
      <source>A point inside each site, and the corners to stake, for a GPS.</source>
      <translation>Un punto dentro de cada sitio y los vértices por estacar, para un GPS.</translation>
    </message>
    <message>
      <source>A point is given too. Clear one of the two.</source>
      <translation>También se indicó un punto. Borre uno de los dos.</translation>
    </message>
    <message>
      <source>A polygon for each. Each is planned apart, for the sediment at its own outlet. Where they overlap, the first in the layer gets the cell.</source>
      <translation>Un polígono por cuenca. Cada una se planifica por separado, para el sedimento en su propia salida. Donde se superponen, la primera de la capa recibe la celda.</translation>
    </message>
    <message>
      <source>A polygon has the measure “{0}”, but the only one is “{1}”. Give the table of measures [MEASURES], or empty that column to plant trees there.</source>
      <translation>Un polígono tiene la medida «{0}», pero la única es «{1}». Indique la tabla de medidas [MEASURES], o vacíe esa columna para plantar árboles allí.</translation>
    </message>
    <message>
      <source>A polygon has the measure “{0}”, which is unknown. The measures are: {1}.</source>
      <translation>Un polígono tiene la medida «{0}», que es desconocida. Las medidas son: {1}.</translation>
    </message>
    <message>
      <source>A polygon has the measure “{0}”. Give the risk of clearing [CLEARING_RISK].</source>
      <translation>Un polígono tiene la medida «{0}». Indique el riesgo de tala [CLEARING_RISK].</translation>
    </message>
    <message>
      <source>A programme</source>
      <translation>Un programa</translation>
    </message>
    <message>
      <source>A raster plan is given too. Clear one of the two.</source>
      <translation>También se indicó un plan ráster. Borre uno de los dos.</translation>
    </message>
    <message>
      <source>A real gauge seldom lies on the DEM's stream. The log says how far each point moved.</source>
      <translation>Una estación de aforo real rara vez cae sobre el cauce del MDE. El registro dice cuánto se movió cada punto.</translation>
    </message>
    <message>
      <source>A request failed ({0}). Trying again.</source>
      <translation>Falló una solicitud ({0}). Se intenta de nuevo.</translation>
    </message>
    <message>
      <source>A row per class, with its code and K (k, k_factor or usle_k). Where K is absent it is computed from the columns silt, very_fine_sand, clay and organic_matter, in percent, with structure (1 to 4) and permeability (1 to 6).</source>
      <translation>Una fila por clase, con su código y K (k, k_factor o usle_k). Donde falta K, se calcula con las columnas silt (limo), very_fine_sand (arena muy fina), clay (arcilla) y organic_matter (materia orgánica), en porcentaje, junto con structure (1 a 4) y permeability (1 a 6).</translation>
    </message>
    <message>
      <source>A row per class. A plan takes it as its table of C.</source>
      <translation>Una fila por clase. Un plan la admite como su tabla de C.</translation>
    </message>
    <message>
      <source>A run stops where its result would probably be wrong, and the error gives a word. Enter such words, separated by commas, or “all”. Each of those doubts is then a warning.</source>
      <translation>Una ejecución se detiene cuando su resultado probablemente sería erróneo, y el error indica una palabra. Escriba esas palabras, separadas por comas, o «all». Cada una de esas dudas pasa a ser una advertencia.</translation>
    </message>
    <message>
      <source>A sign in “{0}” cannot be read. Save the file as UTF-8.</source>
      <translation>No se puede leer un signo de «{0}». Guarde el archivo como UTF-8.</translation>
    </message>
    <message>
      <source>A single outlet is given too. Clear one of the two.</source>
      <translation>También se indicó una salida única. Borre una de las dos entradas.</translation>
    </message>
    <message>
      <source>A site works in full from its first year.</source>
      <translation>Un sitio rinde por completo desde su primer año.</translation>
    </message>
    <message>
      <source>A site's effect grows evenly over {0} years, and then stays.</source>
      <translation>El efecto de un sitio crece de manera uniforme durante {0} años, y luego se mantiene.</translation>
    </message>
    <message>
      <source>A site's gain is the part of the yield that it removes after the earlier ones.</source>
      <translation>La ganancia de un sitio es la parte del aporte que evita una vez hechos los anteriores.</translation>
    </message>
    <message>
      <source>A stream starts at</source>
      <translation>Un cauce empieza con</translation>
    </message>
    <message>
      <source>A stream starts at (cells)</source>
      <translation>Un cauce empieza con (celdas)</translation>
    </message>
    <message>
      <source>A stream starts at (ha)</source>
      <translation>Un cauce empieza con (ha)</translation>
    </message>
    <message>
      <source>A streamside strip</source>
      <translation>Una franja ribereña</translation>
    </message>
    <message>
      <source>A streamside strip of the same size would cut it by {0}.</source>
      <translation>Una franja ribereña del mismo tamaño lo reduciría en {0}.</translation>
    </message>
    <message>
      <source>A table of measures, such as terraces and grass strips, needs another model.</source>
      <translation>Una tabla de medidas, como terrazas y franjas de pasto, necesita otro modelo.</translation>
    </message>
    <message>
      <source>A target in uncalibrated tonnes gets no plan for all models.</source>
      <translation>Con una meta en toneladas sin calibrar no se hace el plan para todos los modelos.</translation>
    </message>
    <message>
      <source>A weight is the t/yr of sediment that one unit of the co-benefit is worth.</source>
      <translation>El peso son las t/año de sedimento que vale una unidad del cobeneficio.</translation>
    </message>
    <message>
      <source>A worker lacks a package ({0}). Install numpy and numba there.</source>
      <translation>A un nodo le falta un paquete ({0}). Instale allí numpy y numba.</translation>
    </message>
    <message>
      <source>A {0} file cannot hold this grid, whose cells are {1:.6g} m by {2:.6g} m: the map would lie in the wrong place. Write a GeoTIFF (.tif) instead.</source>
      <translation>Un archivo {0} no puede contener esta cuadrícula, cuyas celdas miden {1:.6g} m por {2:.6g} m: el mapa quedaría mal ubicado. Escriba un GeoTIFF (.tif) en su lugar.</translation>
    </message>
    <message>
      <source>Add or rename those columns.</source>
      <translation>Añada esas columnas o cámbieles el nombre.</translation>
    </message>
    <message>
      <source>Adding the layers to the project</source>
      <translation>Añadir las capas al proyecto</translation>
    </message>
    <message>
      <source>Adding the run to the history</source>
      <translation>Añadir la ejecución al historial</translation>
    </message>
    <message>
      <source>Address of the 30 m DEM</source>
      <translation>Dirección del MDE de 30 m</translation>
    </message>
    <message>
      <source>Address of the 90 m DEM</source>
      <translation>Dirección del MDE de 90 m</translation>
    </message>
    <message>
      <source>Address of the land cover</source>
      <translation>Dirección de la cobertura del suelo</translation>
    </message>
    <message>
      <source>Advised: InVEST's under CAMF, else the model's own</source>
      <translation>Recomendado: el de InVEST con CAMF; si no, el del modelo</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Después</translation>
    </message>
    <message>
      <source>All candidate land</source>
      <translation>Todo el terreno candidato</translation>
    </message>
    <message>
      <source>All lower neighbours (FD8)</source>
      <translation>Todas las vecinas más bajas (FD8)</translation>
    </message>
    <message>
      <source>All models pick {0} ha of the {1} ha that any of them picks.</source>
      <translation>Todos los modelos seleccionan {0} ha de las {1} ha que selecciona alguno de ellos.</translation>
    </message>
    <message>
      <source>All of it lies in earlier catchments. Give polygons that do not overlap.</source>
      <translation>Está toda dentro de cuencas anteriores. Indique polígonos que no se superpongan.</translation>
    </message>
    <message>
      <source>All other figures and the maps in this report are those of {0}.</source>
      <translation>Las demás cifras y los mapas de este informe son los de {0}.</translation>
    </message>
    <message>
      <source>All settings…</source>
      <translation>Toda la configuración…</translation>
    </message>
    <message>
      <source>All that it costs. It is needed with a risk wherever planting has a price.</source>
      <translation>Todo lo que cuesta. Con un riesgo, hace falta siempre que la plantación tenga precio.</translation>
    </message>
    <message>
      <source>All the land that drains to it is fetched.</source>
      <translation>Se descarga todo el terreno que drena hacia él.</translation>
    </message>
    <message>
      <source>All the observed yield is taken to come from the fields and slopes. If part of it comes from gullies, banks or landslides, the plan keeps back less.</source>
      <translation>Se supone que todo el aporte observado viene de los campos y las laderas. Si una parte viene de cárcavas, orillas o deslizamientos, el plan retiene menos.</translation>
    </message>
    <message>
      <source>All three models</source>
      <translation>Los tres modelos</translation>
    </message>
    <message>
      <source>Amount</source>
      <translation>Cantidad</translation>
    </message>
    <message>
      <source>Amount (in the goal's unit)</source>
      <translation>Cantidad (en la unidad de la meta)</translation>
    </message>
    <message>
      <source>An address such as tcp://host:8786, to run on that cluster. Your data are sent to it, and it can run code on this computer: use only a cluster that you trust, over a trusted network or TLS.</source>
      <translation>Una dirección como tcp://host:8786, para ejecutar en ese clúster. Sus datos se envían a él, y él puede ejecutar código en este equipo: use solo un clúster de confianza, por una red de confianza o con TLS.</translation>
    </message>
    <message>
      <source>An aerial image, a topographic map or a web map, in its own style and with its credit. A DEM is shaded. OpenStreetMap's own tiles may not be printed.</source>
      <translation>Una imagen aérea, un mapa topográfico o un mapa web, con su propio estilo y sus créditos. Un MDE se sombrea. Las teselas propias de OpenStreetMap no se pueden imprimir.</translation>
    </message>
    <message>
      <source>An overview, the list, and the sheets.</source>
      <translation>Una vista general, la lista y las fichas.</translation>
    </message>
    <message>
      <source>Another site</source>
      <translation>Otro sitio</translation>
    </message>
    <message>
      <source>Anything else that a planted hectare brings, such as carbon. It is added to a measure's own benefit. The report shows how it trades against sediment.</source>
      <translation>Cualquier otro beneficio de una hectárea plantada, como el carbono. Se suma al beneficio propio de una medida. El informe muestra el balance entre él y el sedimento.</translation>
    </message>
    <message>
      <source>Applies to K as a number, a raster or a column, and not to R. Under the first choice, a unit that the file states is converted.</source>
      <translation>Se aplica a K como número, ráster o columna, y no a R. Con la primera opción se convierte la unidad que indique el archivo.</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Área</translation>
    </message>
    <message>
      <source>Area (ha)</source>
      <translation>Área (ha)</translation>
    </message>
    <message>
      <source>Area drained (ha)</source>
      <translation>Área drenada (ha)</translation>
    </message>
    <message>
      <source>Area drained at the lower end (ha)</source>
      <translation>Área drenada en el extremo inferior (ha)</translation>
    </message>
    <message>
      <source>Area of the catchment (ha)</source>
      <translation>Área de la cuenca (ha)</translation>
    </message>
    <message>
      <source>Area planted (ha)</source>
      <translation>Área plantada (ha)</translation>
    </message>
    <message>
      <source>Area so far (ha)</source>
      <translation>Área acumulada (ha)</translation>
    </message>
    <message>
      <source>Areas are counted inside it.</source>
      <translation>Las áreas se cuentan en su interior.</translation>
    </message>
    <message>
      <source>Areas that must be planted</source>
      <translation>Áreas obligatorias (deben plantarse)</translation>
    </message>
    <message>
      <source>Areas that must not be planted</source>
      <translation>Áreas excluidas (no deben plantarse)</translation>
    </message>
    <message>
      <source>As given</source>
      <translation>Con los valores indicados</translation>
    </message>
    <message>
      <source>As in InVEST</source>
      <translation>Como en InVEST</translation>
    </message>
    <message>
      <source>As in WaTEM/SEDEM</source>
      <translation>Como en WaTEM/SEDEM</translation>
    </message>
    <message>
      <source>As in the CAMF paper</source>
      <translation>Como en el artículo de CAMF</translation>
    </message>
    <message>
      <source>As the runoff that carries phosphorus, it must be above 0 somewhere in the catchment, and nowhere below 0. Check what it covers, and its nodata value.</source>
      <translation>Como escorrentía que lleva el fósforo, debe ser mayor que 0 en alguna parte de la cuenca, y en ninguna menor que 0. Revise lo que cubre y su valor sin datos.</translation>
    </message>
    <message>
      <source>At random</source>
      <translation>Al azar</translation>
    </message>
    <message>
      <source>At risk of becoming class {0}, unless protected: {1}.</source>
      <translation>En riesgo de convertirse en la clase {0}, si no se protegen: {1}.</translation>
    </message>
    <message>
      <source>At risk: {0}.</source>
      <translation>En riesgo: {0}.</translation>
    </message>
    <message>
      <source>At {0} a tonne it does not pay for itself.</source>
      <translation>A {0} por tonelada, la inversión no se recupera.</translation>
    </message>
    <message>
      <source>At {0} a tonne it has paid for itself in year {1}, by the least favourable model.</source>
      <translation>A {0} por tonelada, la inversión se recupera en el año {1}, según el modelo menos favorable.</translation>
    </message>
    <message>
      <source>At {0} a tonne it pays for itself under some models, but not under all.</source>
      <translation>A {0} por tonelada, la inversión se recupera con algunos modelos, pero no con todos.</translation>
    </message>
    <message>
      <source>Attainable maximum, all candidate land planted: {0}</source>
      <translation>Máximo alcanzable, con todo el terreno candidato plantado: {0}</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automática</translation>
    </message>
    <message>
      <source>Automatic reads the unit from the file, and says what it found.</source>
      <translation>«Automática» lee la unidad del archivo e informa lo que encontró.</translation>
    </message>
    <message>
      <source>Background</source>
      <translation>Fondo</translation>
    </message>
    <message>
      <source>Background: {0}</source>
      <translation>Fondo: {0}</translation>
    </message>
    <message>
      <source>Band of the DEM</source>
      <translation>Banda del MDE</translation>
    </message>
    <message>
      <source>Band of the land cover</source>
      <translation>Banda de la cobertura del suelo</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Antes</translation>
    </message>
    <message>
      <source>Before it, {0} ha gave {1}.</source>
      <translation>Antes, {0} ha daban {1}.</translation>
    </message>
    <message>
      <source>Before planting.</source>
      <translation>Antes de plantar.</translation>
    </message>
    <message>
      <source>Before you rely on these figures</source>
      <translation>Antes de confiar en estas cifras</translation>
    </message>
    <message>
      <source>Benefit over cost</source>
      <translation>Beneficio sobre costo</translation>
    </message>
    <message>
      <source>Benefit over cost, highest of the models</source>
      <translation>Beneficio sobre costo, el mayor de los modelos</translation>
    </message>
    <message>
      <source>Benefit over cost, lowest of the models</source>
      <translation>Beneficio sobre costo, el menor de los modelos</translation>
    </message>
    <message>
      <source>Best means the most sediment removed for its cost.</source>
      <translation>Mejor significa más sedimento evitado en relación con su costo.</translation>
    </message>
    <message>
      <source>Best means the most sediment removed per hectare.</source>
      <translation>Mejor significa más sedimento evitado por hectárea.</translation>
    </message>
    <message>
      <source>Best means the most sediment removed plus weighted co-benefit, for its cost.</source>
      <translation>Mejor significa la mayor suma de sedimento evitado y cobeneficio ponderado, en relación con su costo.</translation>
    </message>
    <message>
      <source>Best rank</source>
      <translation>Mejor puesto</translation>
    </message>
    <message>
      <source>Biophysical table for InVEST</source>
      <translation>Tabla biofísica para InVEST</translation>
    </message>
    <message>
      <source>Blue: the streams.</source>
      <translation>Azul: los cauces.</translation>
    </message>
    <message>
      <source>Bounding the best possible plan</source>
      <translation>Acotando el mejor plan posible</translation>
    </message>
    <message>
      <source>Break-even value of a tonne</source>
      <translation>Valor de equilibrio de una tonelada</translation>
    </message>
    <message>
      <source>Break-even value of a tonne, highest of the models</source>
      <translation>Valor de equilibrio de una tonelada, el mayor de los modelos</translation>
    </message>
    <message>
      <source>Break-even value of a tonne, lowest of the models</source>
      <translation>Valor de equilibrio de una tonelada, el menor de los modelos</translation>
    </message>
    <message>
      <source>Built-up</source>
      <translation>Zona construida</translation>
    </message>
    <message>
      <source>By InVEST's NDR model. The table of C needs the columns load_p, eff_p and crit_len_p. A target stays a target for sediment.</source>
      <translation>Según el modelo NDR de InVEST. La tabla de C necesita las columnas load_p, eff_p y crit_len_p. Una meta de reducción sigue siendo de sedimento.</translation>
    </message>
    <message>
      <source>By the DEM, {0:,} cell outside the given catchment drains to the outlet too. Its sediment is left out.</source>
      <translation>Según el MDE, {0:,} celda fuera de la cuenca indicada también drena a la salida. Su sedimento se omite.</translation>
    </message>
    <message>
      <source>By the DEM, {0:,} cells outside the given catchment drain to the outlet too. Their sediment is left out.</source>
      <translation>Según el MDE, {0:,} celdas fuera de la cuenca indicada también drenan a la salida. Su sedimento se omite.</translation>
    </message>
    <message>
      <source>By the DEM, {0:.1%} of the given catchment drains elsewhere. It is led to the outlet.</source>
      <translation>Según el MDE, el {0:.1%} de la cuenca indicada drena hacia otro lugar. Se conduce a la salida.</translation>
    </message>
    <message>
      <source>By the plan's estimate, {0} t/yr less sediment reaches the outlet.</source>
      <translation>Según el plan, llegan a la salida {0} t/año menos de sedimento.</translation>
    </message>
    <message>
      <source>By the plan's estimate, {0}% less sediment reaches the outlet.</source>
      <translation>Según el plan, llega a la salida un {0}% menos de sedimento.</translation>
    </message>
    <message>
      <source>C</source>
      <translation>C</translation>
    </message>
    <message>
      <source>C and P for each class of that land cover. InVEST needs a .csv file.</source>
      <translation>C y P de cada clase de esa cobertura del suelo. InVEST necesita un archivo .csv.</translation>
    </message>
    <message>
      <source>C as a raster</source>
      <translation>C como ráster</translation>
    </message>
    <message>
      <source>C by class: {0}.</source>
      <translation>C por clase: {0}.</translation>
    </message>
    <message>
      <source>C factor</source>
      <translation>factor C</translation>
    </message>
    <message>
      <source>C is from your table.</source>
      <translation>C proviene de su tabla.</translation>
    </message>
    <message>
      <source>C of planted land</source>
      <translation>C del terreno plantado</translation>
    </message>
    <message>
      <source>C of planted land (not under CAMF alone, nor with measures)</source>
      <translation>C del terreno plantado (no con CAMF solo, ni con medidas)</translation>
    </message>
    <message>
      <source>CAMF ({0} preset)</source>
      <translation>CAMF (preajuste {0})</translation>
    </message>
    <message>
      <source>CAMF ({0} preset, partly replaced by your rasters)</source>
      <translation>CAMF (preajuste {0}, reemplazado en parte por sus rásteres)</translation>
    </message>
    <message>
      <source>CAMF ({0} preset, partly replaced by your ratios and rasters)</source>
      <translation>CAMF (preajuste {0}, reemplazado en parte por sus razones y rásteres)</translation>
    </message>
    <message>
      <source>CAMF ({0} preset, partly replaced by your ratios)</source>
      <translation>CAMF (preajuste {0}, reemplazado en parte por sus razones)</translation>
    </message>
    <message>
      <source>CAMF download</source>
      <translation>Descarga de CAMF</translation>
    </message>
    <message>
      <source>CAMF field kit</source>
      <translation>Kit de campo de CAMF</translation>
    </message>
    <message>
      <source>CAMF knows only planting, so with a risk of clearing it is left out.</source>
      <translation>CAMF solo conoce la plantación, así que con un riesgo de tala queda fuera.</translation>
    </message>
    <message>
      <source>CAMF knows only planting, so with a table of measures it is left out.</source>
      <translation>CAMF solo contempla plantar, así que se omite cuando hay una tabla de medidas.</translation>
    </message>
    <message>
      <source>CAMF knows only planting, with its preset's effect. For several measures, choose the SDR or the transport-capacity model.</source>
      <translation>CAMF solo contempla plantar, con el efecto de su preajuste. Para varias medidas, elija el modelo SDR o el de capacidad de transporte.</translation>
    </message>
    <message>
      <source>CAMF knows only planting. With a risk of clearing, choose the SDR or the transport-capacity model, or all models.</source>
      <translation>CAMF solo conoce la plantación. Con un riesgo de tala, elija el modelo SDR, el de capacidad de transporte o todos.</translation>
    </message>
    <message>
      <source>CAMF manual</source>
      <translation>Manual de CAMF (en inglés)</translation>
    </message>
    <message>
      <source>CAMF sample</source>
      <translation>Ejemplo de CAMF</translation>
    </message>
    <message>
      <source>CAMF {0}: {1}</source>
      <translation>CAMF {0}: {1}</translation>
    </message>
    <message>
      <source>CAMF's own copy of numba is installed.</source>
      <translation>La copia de numba propia de CAMF está instalada.</translation>
    </message>
    <message>
      <source>CAMF's preset</source>
      <translation>Preajuste de CAMF</translation>
    </message>
    <message>
      <source>CAMF: plan where to plant, step by step</source>
      <translation>CAMF: planificar dónde plantar, paso a paso</translation>
    </message>
    <message>
      <source>CAMF: where to plant trees against sediment</source>
      <translation>CAMF: dónde plantar árboles contra el sedimento</translation>
    </message>
    <message>
      <source>CAMF_DISABLE_NUMBA is set; unset it to use numba</source>
      <translation>CAMF_DISABLE_NUMBA está definida; quítela para usar numba</translation>
    </message>
    <message>
      <source>Calibrated to {0:,.6g} t/yr by adding {1:+.4f} to all four threshold ratios.</source>
      <translation>Calibrado a {0:,.6g} t/año sumando {1:+.4f} a las cuatro razones de umbral.</translation>
    </message>
    <message>
      <source>Calibrated to {0:,.6g} t/yr by multiplying ktc by {1:.4g}, to {2:.4g} and {3:.4g} m.</source>
      <translation>Calibrado a {0:,.6g} t/año multiplicando ktc por {1:.4g}, hasta {2:.4g} y {3:.4g} m.</translation>
    </message>
    <message>
      <source>Calibrated to {0:,.6g} t/yr with k = {1:.4g}.</source>
      <translation>Calibrado a {0:,.6g} t/año con k = {1:.4g}.</translation>
    </message>
    <message>
      <source>Calibrating</source>
      <translation>Calibrando</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Cancelado.</translation>
    </message>
    <message>
      <source>Cancelled. No output was written.</source>
      <translation>Cancelado. No se escribió ningún resultado.</translation>
    </message>
    <message>
      <source>Candidate land (ha)</source>
      <translation>Terreno candidato (ha)</translation>
    </message>
    <message>
      <source>Candidate land: {0} ha.</source>
      <translation>Terreno candidato: {0} ha.</translation>
    </message>
    <message>
      <source>Catchment</source>
      <translation>Cuenca</translation>
    </message>
    <message>
      <source>Catchment and streams</source>
      <translation>Cuenca y cauces</translation>
    </message>
    <message>
      <source>Catchment as you know it</source>
      <translation>La cuenca tal como usted la conoce</translation>
    </message>
    <message>
      <source>Catchment of {0} ha</source>
      <translation>Cuenca de {0} ha</translation>
    </message>
    <message>
      <source>Catchment {0}</source>
      <translation>Cuenca {0}</translation>
    </message>
    <message>
      <source>Catchment {0}, “{1}”</source>
      <translation>Cuenca {0}, «{1}»</translation>
    </message>
    <message>
      <source>Catchments</source>
      <translation>Cuencas</translation>
    </message>
    <message>
      <source>Catchments left out</source>
      <translation>Cuencas omitidas</translation>
    </message>
    <message>
      <source>Catchments planned</source>
      <translation>Cuencas planificadas</translation>
    </message>
    <message>
      <source>Catchments that get some planting: {0:,} of {1:,}.</source>
      <translation>Cuencas en las que se planta algo: {0:,} de {1:,}.</translation>
    </message>
    <message>
      <source>Cell size</source>
      <translation>Tamaño de celda</translation>
    </message>
    <message>
      <source>Cell size (m)</source>
      <translation>Tamaño de celda (m)</translation>
    </message>
    <message>
      <source>Cells</source>
      <translation>Celdas</translation>
    </message>
    <message>
      <source>Cells centred in them are planted.</source>
      <translation>Se plantan las celdas cuyo centro está en ellos.</translation>
    </message>
    <message>
      <source>Cells in the catchment</source>
      <translation>Celdas de la cuenca</translation>
    </message>
    <message>
      <source>Cells planted</source>
      <translation>Celdas plantadas</translation>
    </message>
    <message>
      <source>Cells protected</source>
      <translation>Celdas protegidas</translation>
    </message>
    <message>
      <source>Cells that could be planted</source>
      <translation>Celdas que se podrían plantar</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>Cambio</translation>
    </message>
    <message>
      <source>Check it on the map. If it is wrong, remove the lines or the river classes that do not follow the valleys.</source>
      <translation>Revísela en el mapa. Si está mal, quite las líneas o las clases de río que no siguen los valles.</translation>
    </message>
    <message>
      <source>Check its outline on the map. If it is wrong, click again.</source>
      <translation>Revise su contorno en el mapa. Si está mal, haga clic de nuevo.</translation>
    </message>
    <message>
      <source>Check on the map that this is the stream you meant.</source>
      <translation>Compruebe en el mapa que este es el cauce que quería.</translation>
    </message>
    <message>
      <source>Check that the outlet is at the polygon's lower end. If the polygon holds several valleys, give each an outlet [OUTLETS].</source>
      <translation>Compruebe que la salida está en el extremo inferior del polígono. Si el polígono abarca varios valles, dé una salida a cada uno [OUTLETS].</translation>
    </message>
    <message>
      <source>Check that “{0}” really is {1}.</source>
      <translation>Compruebe que «{0}» es realmente {1}.</translation>
    </message>
    <message>
      <source>Check the address, or give that of a mirror.</source>
      <translation>Revise la dirección o indique la de un servidor espejo.</translation>
    </message>
    <message>
      <source>Check the connection, and the proxy under Settings &gt; Options &gt; Network. Then run again: what has arrived is kept.</source>
      <translation>Revise la conexión y el proxy en Configuración &gt; Opciones &gt; Red. Luego ejecute de nuevo: lo que ya llegó se conserva.</translation>
    </message>
    <message>
      <source>Check the names of its classes, then choose the product or give a table of C.</source>
      <translation>Revise los nombres de sus clases y luego elija el producto o indique una tabla de C.</translation>
    </message>
    <message>
      <source>Check the outlet.</source>
      <translation>Revise la salida.</translation>
    </message>
    <message>
      <source>Check the unit of K [K_UNIT].</source>
      <translation>Revise la unidad de K [K_UNIT].</translation>
    </message>
    <message>
      <source>Choice</source>
      <translation>Decisión</translation>
    </message>
    <message>
      <source>Choose CAMF for the published method: each cell keeps or passes on sediment by its slope and cover.</source>
      <translation>Elija CAMF para usar el método publicado: cada celda retiene o deja pasar el sedimento según su pendiente y su cobertura.</translation>
    </message>
    <message>
      <source>Choose a DEM that covers the whole catchment, or press … to open one.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>Elija un MDE que cubra toda la cuenca, o presione … para abrir uno.

Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>Choose a class</source>
      <translation>Elija una clase</translation>
    </message>
    <message>
      <source>Choose a file for the PDF.</source>
      <translation>Elija un archivo para el PDF.</translation>
    </message>
    <message>
      <source>Choose a folder.</source>
      <translation>Elija una carpeta.</translation>
    </message>
    <message>
      <source>Choose a layer of polygons.</source>
      <translation>Elija una capa de polígonos.</translation>
    </message>
    <message>
      <source>Choose a raster of heights.</source>
      <translation>Elija un ráster de alturas.</translation>
    </message>
    <message>
      <source>Choose a raster of soil loss.</source>
      <translation>Elija un ráster de pérdida de suelo.</translation>
    </message>
    <message>
      <source>Choose among those.</source>
      <translation>Elija entre esas.</translation>
    </message>
    <message>
      <source>Choose the field of the dams that holds the share each traps, from 0 to 1.</source>
      <translation>Elija el campo de las presas que contiene la fracción que retiene cada una, de 0 a 1.</translation>
    </message>
    <message>
      <source>Choose the field that holds each polygon's class.</source>
      <translation>Elija el campo que contiene la clase de cada polígono.</translation>
    </message>
    <message>
      <source>Choose the land cover, on page 2.</source>
      <translation>Elija la cobertura del suelo, en la página 2.</translation>
    </message>
    <message>
      <source>Choose the sites of a plan.</source>
      <translation>Elija los sitios de un plan.</translation>
    </message>
    <message>
      <source>Choose this for farmland with a fine DEM, where sediment settles on flats and behind strips of vegetation.</source>
      <translation>Elija este para tierras agrícolas con un MDE detallado, donde el sedimento se deposita en zonas planas y detrás de franjas de vegetación.</translation>
    </message>
    <message>
      <source>Choose this if you or your funder judge plans with InVEST. It favours land that is well connected to the streams.</source>
      <translation>Elija este si usted o quien lo financia evalúa los planes con InVEST. Favorece el terreno bien conectado con los cauces.</translation>
    </message>
    <message>
      <source>Choose what cleared forest becomes.</source>
      <translation>Elija en qué se convierte el bosque talado.</translation>
    </message>
    <message>
      <source>Choosing sites</source>
      <translation>Eligiendo los sitios</translation>
    </message>
    <message>
      <source>Class code</source>
      <translation>Código de clase</translation>
    </message>
    <message>
      <source>Class codes, or a mask of 0 and 1. Without it, every cell is a candidate.</source>
      <translation>Códigos de clase, o una máscara de 0 y 1. Si se omite, todas las celdas son candidatas.</translation>
    </message>
    <message>
      <source>Class that cleared forest becomes</source>
      <translation>Clase en que se convierte el bosque talado</translation>
    </message>
    <message>
      <source>Class that planted land becomes</source>
      <translation>Clase a la que pasa el terreno plantado</translation>
    </message>
    <message>
      <source>Class {0:.10g}</source>
      <translation>Clase {0:.10g}</translation>
    </message>
    <message>
      <source>Class {0}</source>
      <translation>Clase {0}</translation>
    </message>
    <message>
      <source>Class {0} alone would not give that land the C and P that it has in the plan.</source>
      <translation>La clase {0} por sí sola no daría a ese terreno el C y el P que tiene en el plan.</translation>
    </message>
    <message>
      <source>Class {0} erodes no more than class {1}, which is at risk, so protection would gain nothing. Give the class that cleared forest becomes, such as cropland.</source>
      <translation>La clase {0} no se erosiona más que la clase {1}, que está en riesgo, así que protegerla no daría ganancia. Indique la clase en que se convierte el bosque talado, como un cultivo.</translation>
    </message>
    <message>
      <source>Class {0} of the table</source>
      <translation>Clase {0} de la tabla</translation>
    </message>
    <message>
      <source>Class {0} would be “{1}”, on {2:.0%} of the map and {3}.</source>
      <translation>La clase {0} sería «{1}», en el {2:.0%} del mapa y {3}.</translation>
    </message>
    <message>
      <source>Classes at risk of clearing</source>
      <translation>Clases en riesgo de tala</translation>
    </message>
    <message>
      <source>Classes that are river</source>
      <translation>Clases que son río</translation>
    </message>
    <message>
      <source>Classes that may be planted (such as 81,82)</source>
      <translation>Clases que se pueden plantar (por ejemplo 81,82)</translation>
    </message>
    <message>
      <source>Classes with no P in the table get P = {0:g}.</source>
      <translation>Las clases sin P en la tabla reciben P = {0:g}.</translation>
    </message>
    <message>
      <source>Clay</source>
      <translation>Arcillosa</translation>
    </message>
    <message>
      <source>Clay loam</source>
      <translation>Franco arcillosa</translation>
    </message>
    <message>
      <source>Cleared forest becomes</source>
      <translation>El bosque talado pasa a ser</translation>
    </message>
    <message>
      <source>Clearing turns one class into another, so it needs a land cover with C and P by class. Give that in place of rasters of C and P, or clear the risk.</source>
      <translation>La tala convierte una clase en otra, así que necesita una cobertura del suelo con C y P por clase. Indíquela en lugar de los rásteres de C y P, o borre el riesgo.</translation>
    </message>
    <message>
      <source>Click the outlet on the map</source>
      <translation>Marcar la salida en el mapa</translation>
    </message>
    <message>
      <source>Click the place on the map</source>
      <translation>Haga clic en el lugar del mapa</translation>
    </message>
    <message>
      <source>Clip it to the catchment, or set the cell size [CELL_SIZE] to {0:g} m or more.</source>
      <translation>Recórtelo a la cuenca o fije el tamaño de celda [CELL_SIZE] en {0:g} m o más.</translation>
    </message>
    <message>
      <source>Close other programs.</source>
      <translation>Cierre otros programas.</translation>
    </message>
    <message>
      <source>Closing its dialogs</source>
      <translation>Cerrar sus diálogos</translation>
    </message>
    <message>
      <source>Co-benefit</source>
      <translation>Cobeneficio</translation>
    </message>
    <message>
      <source>Co-benefit of planting (per ha)</source>
      <translation>Cobeneficio de plantar (por ha)</translation>
    </message>
    <message>
      <source>Co-benefit of the plan</source>
      <translation>Cobeneficio del plan</translation>
    </message>
    <message>
      <source>Co-benefit so far</source>
      <translation>Cobeneficio acumulado</translation>
    </message>
    <message>
      <source>Coarse sandy loam</source>
      <translation>Franco arenosa gruesa</translation>
    </message>
    <message>
      <source>Codes or names. Unset, the class that planted land becomes.</source>
      <translation>Códigos o nombres. Si no se indica, la clase en que se convierte el terreno plantado.</translation>
    </message>
    <message>
      <source>Codes separated by commas, semicolons or spaces; or the names of classes.</source>
      <translation>Códigos separados por coma, punto y coma o espacio; o los nombres de las clases.</translation>
    </message>
    <message>
      <source>Columns used from the table: {0}.</source>
      <translation>Columnas usadas de la tabla: {0}.</translation>
    </message>
    <message>
      <source>Compactness</source>
      <translation>Compacidad</translation>
    </message>
    <message>
      <source>Compactness of the sites</source>
      <translation>Compacidad de los sitios</translation>
    </message>
    <message>
      <source>Compare the models…</source>
      <translation>Comparar los modelos…</translation>
    </message>
    <message>
      <source>Compare the sediment models</source>
      <translation>Comparar los modelos de sedimentos</translation>
    </message>
    <message>
      <source>Comparison of sediment models</source>
      <translation>Comparación de los modelos de sedimentos</translation>
    </message>
    <message>
      <source>Compiling (first run only)</source>
      <translation>Compilando (solo la primera vez)</translation>
    </message>
    <message>
      <source>Compiling in the background</source>
      <translation>Compilando en segundo plano</translation>
    </message>
    <message>
      <source>Computing LS</source>
      <translation>Calculando LS</translation>
    </message>
    <message>
      <source>Connected picks, or the planted parcels, with area, best rank, gain and cost.</source>
      <translation>Las selecciones contiguas, o las parcelas plantadas, con área, mejor puesto, ganancia y costo.</translation>
    </message>
    <message>
      <source>Connecting to the scheduler</source>
      <translation>Conectando con el planificador</translation>
    </message>
    <message>
      <source>Copernicus DEM comes from {0} and {1}, and ESA WorldCover from {2}.</source>
      <translation>Copernicus DEM proviene de {0} y {1}, y ESA WorldCover de {2}.</translation>
    </message>
    <message>
      <source>Copernicus DEM shows the top of forests and buildings, not the ground. Their edges act as banks that can turn a stream, so check the streams on the map and the sites in the field.</source>
      <translation>Copernicus DEM muestra la parte superior de bosques y edificios, no el suelo. Sus bordes actúan como diques que pueden desviar un cauce, así que revise los cauces en el mapa y los sitios en el campo.</translation>
    </message>
    <message>
      <source>Cores of this computer to use</source>
      <translation>Núcleos de este equipo que se usarán</translation>
    </message>
    <message>
      <source>Corner</source>
      <translation>Vértice</translation>
    </message>
    <message>
      <source>Correct it, or if that value means no data, set it as the layer's nodata.</source>
      <translation>Corrija el dato o, si ese valor significa que no hay dato, defínalo como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>Correct them, or if that value means no data, set it as the layer's nodata.</source>
      <translation>Corrija los datos o, si ese valor significa que no hay dato, defínalo como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Costo</translation>
    </message>
    <message>
      <source>Cost (hectares, without a price)</source>
      <translation>Costo (hectáreas, si no hay precio)</translation>
    </message>
    <message>
      <source>Cost and benefit over the years</source>
      <translation>Costo y beneficio a lo largo de los años</translation>
    </message>
    <message>
      <source>Cost of the plan (hectares, without a price)</source>
      <translation>Costo del plan (hectáreas, si no hay precio)</translation>
    </message>
    <message>
      <source>Cost per hectare</source>
      <translation>Costo por hectárea</translation>
    </message>
    <message>
      <source>Cost so far</source>
      <translation>Costo acumulado</translation>
    </message>
    <message>
      <source>Costs and tonnes are discounted at {0} a year. Nothing counts after year {1}.</source>
      <translation>Los costos y las toneladas se descuentan al {0} anual. Nada cuenta después del año {1}.</translation>
    </message>
    <message>
      <source>Could any plan do better?</source>
      <translation>¿Podría otro plan lograr más?</translation>
    </message>
    <message>
      <source>Countries</source>
      <translation>Países</translation>
    </message>
    <message>
      <source>Cover factor C</source>
      <translation>Factor de cobertura C</translation>
    </message>
    <message>
      <source>Cover table: column of C</source>
      <translation>Tabla de cobertura: columna de C</translation>
    </message>
    <message>
      <source>Cover table: column of P</source>
      <translation>Tabla de cobertura: columna de P</translation>
    </message>
    <message>
      <source>Cover table: column of class codes</source>
      <translation>Tabla de cobertura: columna de códigos de clase</translation>
    </message>
    <message>
      <source>Cropland</source>
      <translation>Cultivos</translation>
    </message>
    <message>
      <source>Currency</source>
      <translation>Moneda</translation>
    </message>
    <message>
      <source>Cut the yield by a percentage</source>
      <translation>Reducir el aporte en un porcentaje</translation>
    </message>
    <message>
      <source>Cut the yield by an amount (t/yr)</source>
      <translation>Reducir el aporte en una cantidad (t/año)</translation>
    </message>
    <message>
      <source>Dam</source>
      <translation>Presa</translation>
    </message>
    <message>
      <source>Dam {0}</source>
      <translation>Presa {0}</translation>
    </message>
    <message>
      <source>Dam {0} falls on outlet {1}, which keeps all that reaches it. Remove the dam, or move the outlet further down the river.</source>
      <translation>La presa {0} cae en la salida {1}, que retiene todo lo que le llega. Quite la presa o mueva la salida río abajo.</translation>
    </message>
    <message>
      <source>Dam, traps {0:.0%}</source>
      <translation>Presa, retiene el {0:.0%}</translation>
    </message>
    <message>
      <source>Dams and ponds</source>
      <translation>Presas y estanques</translation>
    </message>
    <message>
      <source>Dams {0} and {1} fall on the same cell or lake. Remove one, or snap them to the largest stream within fewer cells.</source>
      <translation>Las presas {0} y {1} caen en la misma celda o lago. Quite una o ajústelas al cauce mayor dentro de menos celdas.</translation>
    </message>
    <message>
      <source>Dashed: the cost. Solid: the benefit at {0} a tonne.</source>
      <translation>Línea discontinua: el costo. Continua: el beneficio a {0} por tonelada.</translation>
    </message>
    <message>
      <source>Dask scheduler</source>
      <translation>Planificador de Dask</translation>
    </message>
    <message>
      <source>Date, crew, landowner's consent, area planted, notes:</source>
      <translation>Fecha, cuadrilla, consentimiento del propietario, área plantada, notas:</translation>
    </message>
    <message>
      <source>Deposited on the way</source>
      <translation>Depositado en el camino</translation>
    </message>
    <message>
      <source>Deposition (t/yr)</source>
      <translation>Depósito (t/año)</translation>
    </message>
    <message>
      <source>Desmet &amp; Govers, as published</source>
      <translation>Desmet y Govers, tal como se publicó</translation>
    </message>
    <message>
      <source>Discount rate (% a year)</source>
      <translation>Tasa de descuento (% anual)</translation>
    </message>
    <message>
      <source>Discounted sum so far</source>
      <translation>Suma descontada acumulada</translation>
    </message>
    <message>
      <source>Do not install numba by hand, as macOS may then close QGIS without warning. For large jobs, use conda-forge's QGIS, which can run it.</source>
      <translation>No instale numba a mano, pues macOS podría cerrar QGIS sin aviso. Para trabajos grandes, use el QGIS de conda-forge, que sí puede ejecutarlo.</translation>
    </message>
    <message>
      <source>Does it pay?</source>
      <translation>¿Es rentable?</translation>
    </message>
    <message>
      <source>Does the plan pay?</source>
      <translation>¿Es rentable el plan?</translation>
    </message>
    <message>
      <source>Done</source>
      <translation>Hecho</translation>
    </message>
    <message>
      <source>Doubt about the product</source>
      <translation>Duda sobre el producto</translation>
    </message>
    <message>
      <source>Doubts to go on with</source>
      <translation>Dudas con las que continuar</translation>
    </message>
    <message>
      <source>Download a DEM and a land cover</source>
      <translation>Descargar un MDE y una cobertura del suelo</translation>
    </message>
    <message>
      <source>Download data…</source>
      <translation>Descargar datos…</translation>
    </message>
    <message>
      <source>Download for this place</source>
      <translation>Descargar para este lugar</translation>
    </message>
    <message>
      <source>Downloading numba…</source>
      <translation>Descargando numba…</translation>
    </message>
    <message>
      <source>Drains less than {0:,} ha</source>
      <translation>Drena menos de {0:,} ha</translation>
    </message>
    <message>
      <source>Draw the streams outside the catchment too</source>
      <translation>Trazar también los cauces fuera de la cuenca</translation>
    </message>
    <message>
      <source>Drawing the pages</source>
      <translation>Dibujando las páginas</translation>
    </message>
    <message>
      <source>Drawn on the maps: those of the plan, or your own rivers.</source>
      <translation>Se dibujan en los mapas: los del plan, o sus propios ríos.</translation>
    </message>
    <message>
      <source>Drawn on the sheets, which say what each site is today.</source>
      <translation>Se dibuja en las fichas, que dicen qué es hoy cada sitio.</translation>
    </message>
    <message>
      <source>Draws the catchment of an outlet, and its streams, from a DEM.</source>
      <translation>Traza la cuenca de una salida, y sus cauces, a partir de un MDE.</translation>
    </message>
    <message>
      <source>ESA WorldCover has no class for {0:.0%} of the land.</source>
      <translation>ESA WorldCover no tiene clase para el {0:.0%} del terreno.</translation>
    </message>
    <message>
      <source>ESA WorldCover reaches only from 60° S to 83° N. Check that x comes before y.</source>
      <translation>ESA WorldCover solo abarca de 60° S a 83° N. Compruebe que x va antes que y.</translation>
    </message>
    <message>
      <source>Each catchment's share</source>
      <translation>La parte de cada cuenca</translation>
    </message>
    <message>
      <source>Each dot is a plan of the same size, made with another weight. Choose the one that suits you, and enter its weight.</source>
      <translation>Cada punto es un plan del mismo tamaño, hecho con otro peso. Elija el que le convenga e ingrese su peso.</translation>
    </message>
    <message>
      <source>Each dot is a plan of the same size. To choose one by its weight, give R and K.</source>
      <translation>Cada punto es un plan del mismo tamaño. Para elegir uno por su peso, indique R y K.</translation>
    </message>
    <message>
      <source>Each dot stands for {0} by {0} cells and shows the best of them, so the coloured area looks larger than it is.</source>
      <translation>Cada punto representa {0} por {0} celdas y muestra la mejor de ellas, así que el área coloreada parece mayor de lo que es.</translation>
    </message>
    <message>
      <source>Each keeps a share of the sediment that reaches it, so the land above it counts for less. They snap to the streams as outlets do. Those outside the catchment are left out.</source>
      <translation>Cada una retiene una parte del sedimento que le llega, por lo que el terreno aguas arriba cuenta menos. Se ajustan a los cauces igual que las salidas. Las que están fuera de la cuenca se omiten.</translation>
    </message>
    <message>
      <source>Each model has its own LS and its own way of letting sediment settle, so their amounts differ. Compare plans within a column above, not across a row.</source>
      <translation>Cada modelo tiene su propio LS y su propia forma de depositar el sedimento, así que sus cantidades difieren. Compare los planes dentro de una columna de arriba, no a lo largo de una fila.</translation>
    </message>
    <message>
      <source>Each model's plan gets at least {share} of the best result under the others.</source>
      <translation>El plan de cada modelo logra al menos el {share} del mejor resultado según los otros.</translation>
    </message>
    <message>
      <source>Each outlet keeps what reaches it. The plan lowers their weighted sum.</source>
      <translation>Cada salida retiene lo que le llega. El plan reduce su suma ponderada.</translation>
    </message>
    <message>
      <source>Each percent of reduction costs {0} on average, and the last one {1}.</source>
      <translation>Cada punto porcentual de reducción cuesta {0} en promedio, y el último {1}.</translation>
    </message>
    <message>
      <source>Each picked cell has a class with the C and P that the plan gives it.</source>
      <translation>Cada celda seleccionada tiene una clase con el C y el P que le da el plan.</translation>
    </message>
    <message>
      <source>Each plan under each model</source>
      <translation>Cada plan según cada modelo</translation>
    </message>
    <message>
      <source>Each reduction is that once the work has grown in, which takes trees years.</source>
      <translation>Cada reducción es la que habrá cuando la obra esté establecida, lo que a los árboles les lleva años.</translation>
    </message>
    <message>
      <source>Each run draws one factor for each of the six ratios, evenly within this.</source>
      <translation>Cada ejecución sortea un factor para cada una de las seis razones, de manera uniforme dentro de este margen.</translation>
    </message>
    <message>
      <source>Each run draws one factor for the catchment, and one more for each cell.</source>
      <translation>Cada ejecución sortea un factor para la cuenca y otro más para cada celda.</translation>
    </message>
    <message>
      <source>Each serves the catchment that it lies in or next to. A catchment with none drains to the cell that most of its land drains to.</source>
      <translation>Cada una sirve a la cuenca en la que está o junto a la que está. Una cuenca sin salida drena a la celda a la que drena la mayor parte de su terreno.</translation>
    </message>
    <message>
      <source>Each site keeps back its percentage of the observed yield, which is {0}.</source>
      <translation>Cada sitio retiene su porcentaje del aporte observado, que es de {0}.</translation>
    </message>
    <message>
      <source>Each t/yr of reduction costs {0} on average, and the last one {1}.</source>
      <translation>Cada t/año de reducción cuesta {0} en promedio, y la última {1}.</translation>
    </message>
    <message>
      <source>Each worker that took this task died. Give the workers more memory.</source>
      <translation>Todos los nodos que tomaron esta tarea se cayeron. Dé más memoria a los nodos.</translation>
    </message>
    <message>
      <source>Edit the example model…</source>
      <translation>Editar el modelo de ejemplo…</translation>
    </message>
    <message>
      <source>Elevation (Copernicus DEM)</source>
      <translation>Elevación (Copernicus DEM)</translation>
    </message>
    <message>
      <source>Elevation (DEM)</source>
      <translation>Elevación (MDE)</translation>
    </message>
    <message>
      <source>End its name in {0}.</source>
      <translation>Termine su nombre en {0}.</translation>
    </message>
    <message>
      <source>Enter the value for your region, above 0, or clear it.</source>
      <translation>Ingrese el valor de su región, mayor que 0, o bórrelo.</translation>
    </message>
    <message>
      <source>Error of the DEM (m)</source>
      <translation>Error del MDE (m)</translation>
    </message>
    <message>
      <source>Estimates soil loss, then finds where planting keeps most of it from the river.</source>
      <translation>Estima la pérdida de suelo y encuentra dónde plantar para que llegue la menor parte al río.</translation>
    </message>
    <message>
      <source>Estimates the soil that each cell loses in a year, in t/ha/yr, as R × K × LS × C × P. The result is the soil loss that “Where to plant” asks for.
Give a DEM, a land-cover map, and R and K for your region, or else the yearly rainfall and the soil's texture. The common land-cover products are recognised; any other needs a table of C values. R and K have no defaults, as they differ tenfold between regions; for the sample catchment use R = 1599 and K = 0.04. LS is computed from the DEM.
Each factor can also be a raster, and K can come from a soil map with a table of K or of texture; see the advanced parameters. A raster wins over a table and a table over a number, and the log says what was left unused.
Rasters may have any extent, cell size and CRS. Where a factor has a gap, the result is nodata.</source>
      <translation>Estima el suelo que pierde cada celda en un año, en t/ha/año, como R × K × LS × C × P. El resultado es la pérdida de suelo que piden los algoritmos «Dónde plantar».
Indique un MDE, un mapa de cobertura del suelo y los R y K de su región, o bien la lluvia anual y la textura del suelo. Se reconocen los productos habituales de cobertura del suelo; cualquier otro necesita una tabla de valores de C. R y K no tienen valor predeterminado, pues varían hasta diez veces entre regiones; para la cuenca de ejemplo use R = 1599 y K = 0.04. LS se calcula a partir del MDE.
Cada factor también puede ser un ráster, y K puede provenir de un mapa de suelos con una tabla de K o de textura; vea los parámetros avanzados. Un ráster prevalece sobre una tabla, y una tabla sobre un número; el registro dice qué quedó sin usar.
Los rásteres pueden tener cualquier extensión, tamaño de celda y SRC. Donde falta un factor, el resultado queda sin datos.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>Estimates yearly soil loss from a DEM, land cover, rainfall and soil.</source>
      <translation>Estima la pérdida anual de suelo a partir de un MDE, la cobertura, la lluvia y el suelo.</translation>
    </message>
    <message>
      <source>Evaluate a planting plan</source>
      <translation>Evaluar un plan de plantación</translation>
    </message>
    <message>
      <source>Evaluation of a plan</source>
      <translation>Evaluación de un plan</translation>
    </message>
    <message>
      <source>Every candidate cell is steeper than that. Raise the limit; 90 sets none.</source>
      <translation>Todas las celdas candidatas tienen más pendiente. Suba el límite; 90 no pone ninguno.</translation>
    </message>
    <message>
      <source>Every candidate cell lies in a stream. Raise the threshold for a stream.</source>
      <translation>Todas las celdas candidatas están en un cauce. Suba el umbral de los cauces.</translation>
    </message>
    <message>
      <source>Every cell in these polygons counts, and no other, wherever its water runs.</source>
      <translation>Cuentan todas las celdas de estos polígonos, y ninguna otra, corra adonde corra su agua.</translation>
    </message>
    <message>
      <source>Every cell of the catchment is a stream, and streams lose no soil. Raise the threshold, or check the rivers.</source>
      <translation>Todas las celdas de la cuenca son cauce, y los cauces no pierden suelo. Suba el umbral o revise los ríos.</translation>
    </message>
    <message>
      <source>Every edge-connected patch reaches this area. 0 lets single cells be planted.</source>
      <translation>Todo parche de celdas unidas por un lado alcanza esta área. Con 0 se pueden plantar celdas sueltas.</translation>
    </message>
    <message>
      <source>Every weight is 0. Give at least one outlet a positive weight.</source>
      <translation>Todos los pesos son 0. Dé un peso positivo al menos a una salida.</translation>
    </message>
    <message>
      <source>Exchanging some picks for others then improved the plan.</source>
      <translation>Después, cambiar algunas selecciones por otras mejoró el plan.</translation>
    </message>
    <message>
      <source>Extent (instead of a point)</source>
      <translation>Extensión (en lugar de un punto)</translation>
    </message>
    <message>
      <source>Factor on both ktc (if calibrated)</source>
      <translation>Factor aplicado a ambos ktc (si se calibró)</translation>
    </message>
    <message>
      <source>Feature {0} has no coordinates. Give it some, or remove it.</source>
      <translation>El objeto {0} no tiene coordenadas. Asígneselas, o quítelo.</translation>
    </message>
    <message>
      <source>Feature {id} has the share “{value}”. Give each a number from 0 to 1, such as 0.8 for 80%.</source>
      <translation>El objeto {id} tiene la fracción «{value}». Dé a cada uno un número de 0 a 1, como 0.8 para el 80%.</translation>
    </message>
    <message>
      <source>Feature {id} has the weight “{value}”. Give each a number, 0 or more.</source>
      <translation>El objeto {id} tiene el peso «{value}». Dé a cada uno un número, 0 o más.</translation>
    </message>
    <message>
      <source>Feature {id} is not a point on the DEM ({extent}). Move or remove it, or check the layer's CRS and that x and y are not swapped.</source>
      <translation>El objeto {id} no es un punto sobre el MDE ({extent}). Muévalo o quítelo, o revise el SRC de la capa y que x e y no estén intercambiadas.</translation>
    </message>
    <message>
      <source>Feet</source>
      <translation>Pies</translation>
    </message>
    <message>
      <source>Fetches Copernicus DEM and ESA WorldCover for the catchment of a point.</source>
      <translation>Descarga Copernicus DEM y ESA WorldCover para la cuenca de un punto.</translation>
    </message>
    <message>
      <source>Fetching the DEM and the land cover</source>
      <translation>Descargando el MDE y la cobertura del suelo</translation>
    </message>
    <message>
      <source>Field kit</source>
      <translation>Kit de campo</translation>
    </message>
    <message>
      <source>Field kit: sheets, KML and GPX</source>
      <translation>Kit de campo: fichas, KML y GPX</translation>
    </message>
    <message>
      <source>Field of the parcels with their price (money per ha)</source>
      <translation>Campo de las parcelas con su precio (dinero por ha)</translation>
    </message>
    <message>
      <source>Field with the catchments' names</source>
      <translation>Campo con los nombres de las cuencas</translation>
    </message>
    <message>
      <source>Fill depressions and drain flats</source>
      <translation>Rellenar las depresiones y drenar las zonas planas</translation>
    </message>
    <message>
      <source>Fill in C for class {0}.</source>
      <translation>Complete C para la clase {0}.</translation>
    </message>
    <message>
      <source>Fill in C for the classes {0}.</source>
      <translation>Complete C para las clases {0}.</translation>
    </message>
    <message>
      <source>Filled in from {0}. Choose the land to plant, and the goal.</source>
      <translation>Se completó a partir de {0}. Elija el terreno que se plantará y la meta.</translation>
    </message>
    <message>
      <source>Filling depressions</source>
      <translation>Rellenando las depresiones</translation>
    </message>
    <message>
      <source>Find the catchment first, on page 1.</source>
      <translation>Delimite primero la cuenca, en la página 1.</translation>
    </message>
    <message>
      <source>Finding the catchment</source>
      <translation>Delimitando la cuenca</translation>
    </message>
    <message>
      <source>Finding the gain of each cell</source>
      <translation>Calculando la ganancia de cada celda</translation>
    </message>
    <message>
      <source>Finds the land where new forest keeps the most sediment from reaching the outlet.
A DEM and a land-cover map are enough if the map is one of the common products; for any other, give a table of C. Without R and K you get the same sites, with percentages in place of tonnes.
You get the picks in order of priority, the same as polygons, the catchment, and a report: open that from the Results Viewer. Check the catchment first.
Costs, parcels, patches, several measures, dams and calibration are under the advanced parameters.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>Encuentra el terreno donde un bosque nuevo evita que llegue más sedimento a la salida.
Bastan un MDE y un mapa de cobertura del suelo si el mapa es uno de los productos comunes; para cualquier otro, indique una tabla de C. Sin R y K obtiene los mismos sitios, con porcentajes en lugar de toneladas.
Obtiene las selecciones en orden de prioridad, las mismas como polígonos, la cuenca y un informe: ábralo desde el Visor de resultados. Revise primero la cuenca.
Los costos, las parcelas, los parches, las medidas múltiples, las presas y la calibración están en los parámetros avanzados.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>Finds where to plant trees so that the least sediment reaches the outlet. Each cell drains to one neighbour, which suits steep land with narrow flow paths.</source>
      <translation>Encuentra dónde plantar árboles para que llegue el menor sedimento posible a la salida. Cada celda drena a una sola vecina, lo que conviene al terreno empinado con trayectorias de flujo estrechas.</translation>
    </message>
    <message>
      <source>Finds where to plant trees so that the least sediment reaches the outlet. Each cell drains to several lower neighbours, as runoff spreads on hillslopes and gentle land.</source>
      <translation>Encuentra dónde plantar árboles para que llegue el menor sedimento posible a la salida. Cada celda drena a varias vecinas más bajas, tal como se reparte la escorrentía en laderas y terreno suave.</translation>
    </message>
    <message>
      <source>Fine sand</source>
      <translation>Arena fina</translation>
    </message>
    <message>
      <source>Fine sandy loam</source>
      <translation>Franco arenosa fina</translation>
    </message>
    <message>
      <source>Fixes the draws.</source>
      <translation>Fija los sorteos.</translation>
    </message>
    <message>
      <source>Flow factor after planting (0 to 1)</source>
      <translation>Factor de flujo después de plantar (0 a 1)</translation>
    </message>
    <message>
      <source>Flow factor after planting (times before)</source>
      <translation>Factor de flujo después de plantar (veces el de antes)</translation>
    </message>
    <message>
      <source>Flow factor before planting (0 to 1)</source>
      <translation>Factor de flujo antes de plantar (0 a 1)</translation>
    </message>
    <message>
      <source>Flow routing</source>
      <translation>Enrutamiento del flujo</translation>
    </message>
    <message>
      <source>Folder for the sample</source>
      <translation>Carpeta para el ejemplo</translation>
    </message>
    <message>
      <source>Folder for the two files</source>
      <translation>Carpeta para los dos archivos</translation>
    </message>
    <message>
      <source>For Google Earth and most map apps.</source>
      <translation>Para Google Earth y la mayoría de las aplicaciones de mapas.</translation>
    </message>
    <message>
      <source>For a raster with several bands. Unset, the band's name decides, or else the first. Of a land cover for several years, the latest is taken.</source>
      <translation>Para un ráster de varias bandas. Sin definir, decide el nombre de la banda o, si no, se usa la primera. De una cobertura de varios años se toma el más reciente.</translation>
    </message>
    <message>
      <source>For costs and tonnes alike.</source>
      <translation>Tanto para los costos como para las toneladas.</translation>
    </message>
    <message>
      <source>For the catchment that it lies in. The others drain to the cell that most of their land drains to.</source>
      <translation>Para la cuenca en la que está. Las demás drenan a la celda a la que drena la mayor parte de su terreno.</translation>
    </message>
    <message>
      <source>Forest</source>
      <translation>Bosque</translation>
    </message>
    <message>
      <source>From 0 (never) to 1 (always).</source>
      <translation>De 0 (nunca) a 1 (siempre).</translation>
    </message>
    <message>
      <source>From 1, rapid, to 6, very slow.</source>
      <translation>De 1, rápida, a 6, muy lenta.</translation>
    </message>
    <message>
      <source>From {0:,g} mm of rain the equation gives R = {1:,.0f}. It grows with the square of the rainfall and may be far too high in so wet a climate; give a local R if you can.</source>
      <translation>Con {0:,g} mm de lluvia la ecuación da R = {1:,.0f}. Crece con el cuadrado de la lluvia y puede ser muy excesivo en un clima tan húmedo; indique un R local si puede.</translation>
    </message>
    <message>
      <source>Gain (% of the yield)</source>
      <translation>Ganancia (% del aporte)</translation>
    </message>
    <message>
      <source>Gain (%)</source>
      <translation>Ganancia (%)</translation>
    </message>
    <message>
      <source>Gain (t/yr)</source>
      <translation>Ganancia (t/año)</translation>
    </message>
    <message>
      <source>Gain at the outlet</source>
      <translation>Ganancia en la salida</translation>
    </message>
    <message>
      <source>Gain from planting</source>
      <translation>Ganancia al plantar</translation>
    </message>
    <message>
      <source>Gain from planting each cell (t/yr)</source>
      <translation>Ganancia al plantar cada celda (t/año)</translation>
    </message>
    <message>
      <source>Gain under {0} (%)</source>
      <translation>Ganancia con {0} (%)</translation>
    </message>
    <message>
      <source>Get numba…</source>
      <translation>Obtener numba…</translation>
    </message>
    <message>
      <source>Give a budget in whole units of money, not in multiples.</source>
      <translation>Indique el presupuesto en unidades monetarias simples, no en múltiplos.</translation>
    </message>
    <message>
      <source>Give a land cover, as a raster or as polygons.</source>
      <translation>Indique una cobertura del suelo, como ráster o como polígonos.</translation>
    </message>
    <message>
      <source>Give a land-cover map, or a raster of C.</source>
      <translation>Indique un mapa de cobertura del suelo o un ráster de C.</translation>
    </message>
    <message>
      <source>Give a map that covers all of it.</source>
      <translation>Indique un mapa que la cubra por completo.</translation>
    </message>
    <message>
      <source>Give a size from {0:,} to {1:,} m. The DEM's own cells are about 30 m.</source>
      <translation>Indique un tamaño de {0:,} a {1:,} m. Las celdas del MDE miden unos 30 m.</translation>
    </message>
    <message>
      <source>Give a table of C for “{0}”, or choose its product [COVER_PRODUCT]. {1} The algorithm “Table of land-cover classes” makes a table to fill in.</source>
      <translation>Indique una tabla de C para «{0}» o elija su producto [COVER_PRODUCT]. {1} El algoritmo «Tabla de clases de cobertura del suelo» crea una tabla para completar.</translation>
    </message>
    <message>
      <source>Give a yield above 0, or leave it unset.</source>
      <translation>Indique un aporte mayor que 0 o déjelo sin definir.</translation>
    </message>
    <message>
      <source>Give the C that planted land will have, such as that of a forest on your map.</source>
      <translation>Indique el C que tendrá el terreno plantado, como el de un bosque de su mapa.</translation>
    </message>
    <message>
      <source>Give the DEM too, or clear the cell size.</source>
      <translation>Indique también el MDE o borre el tamaño de celda.</translation>
    </message>
    <message>
      <source>Give the cost of protecting a hectare.</source>
      <translation>Indique el costo de proteger una hectárea.</translation>
    </message>
    <message>
      <source>Give the land-cover map that these classes belong to, or clear them.</source>
      <translation>Indique el mapa de cobertura del suelo al que pertenecen estas clases, o bórrelas.</translation>
    </message>
    <message>
      <source>Give the layer of dams too, or clear this field.</source>
      <translation>Indique también la capa de presas o borre este campo.</translation>
    </message>
    <message>
      <source>Give the layer of outlets too, or clear the weight.</source>
      <translation>Indique también la capa de salidas o borre el peso.</translation>
    </message>
    <message>
      <source>Give the measured sediment yield, above 0. Without it the models' tonnes differ up to twentyfold, and so would the payback.</source>
      <translation>Indique el aporte de sedimentos medido, mayor que 0. Sin él, las toneladas de los modelos difieren hasta veinte veces, y también la rentabilidad.</translation>
    </message>
    <message>
      <source>Give the parcels that this field belongs to, or clear it.</source>
      <translation>Indique las parcelas a las que pertenece este campo, o bórrelo.</translation>
    </message>
    <message>
      <source>Give the place on a river where you want less sediment.</source>
      <translation>Indique el lugar de un río donde quiere menos sedimento.</translation>
    </message>
    <message>
      <source>Give the rainfall erosivity as a number or a raster, or else the rainfall.</source>
      <translation>Indique la erosividad de la lluvia como número o como ráster, o bien la lluvia.</translation>
    </message>
    <message>
      <source>Give the soil erodibility as a number, a raster, a soil map or a texture.</source>
      <translation>Indique la erodabilidad del suelo como número, ráster, mapa de suelos o textura.</translation>
    </message>
    <message>
      <source>Give the table that goes with the class map.</source>
      <translation>Indique la tabla que acompaña al mapa de clases.</translation>
    </message>
    <message>
      <source>Give these classes a C, on page 2: {0}.</source>
      <translation>Dé un C a estas clases, en la página 2: {0}.</translation>
    </message>
    <message>
      <source>Give this class a C, on page 2: {0}.</source>
      <translation>Dé un C a esta clase, en la página 2: {0}.</translation>
    </message>
    <message>
      <source>Gives one K for the whole DEM, typical of that texture.</source>
      <translation>Da un solo K para todo el MDE, típico de esa textura.</translation>
    </message>
    <message>
      <source>Gives the classes their names and usual C values. Choose one where the map is not recognised; it then also fills what your table leaves out.</source>
      <translation>Da a las clases sus nombres y sus valores habituales de C. Elija uno si el mapa no se reconoce; entonces también completa lo que falte en su tabla.</translation>
    </message>
    <message>
      <source>Go on anyway</source>
      <translation>Continuar de todos modos</translation>
    </message>
    <message>
      <source>Goal</source>
      <translation>Meta</translation>
    </message>
    <message>
      <source>Goes on from the sites that are done, with what is left of the goal and the years.</source>
      <translation>Continúa desde los sitios ya hechos, con lo que queda de la meta y de los años.</translation>
    </message>
    <message>
      <source>Grass strips</source>
      <translation>Franjas de pasto</translation>
    </message>
    <message>
      <source>Greatest reduction on DEMs with errors (%)</source>
      <translation>Mayor reducción en MDE con errores (%)</translation>
    </message>
    <message>
      <source>Ground heights over the whole catchment. All other inputs are fitted to its grid.</source>
      <translation>Alturas del terreno en toda la cuenca. Las demás entradas se adaptan a su cuadrícula.</translation>
    </message>
    <message>
      <source>HTML files (*.html)</source>
      <translation>Archivos HTML (*.html)</translation>
    </message>
    <message>
      <source>Heavy clay</source>
      <translation>Arcillosa pesada</translation>
    </message>
    <message>
      <source>Heights in</source>
      <translation>Unidad de altura</translation>
    </message>
    <message>
      <source>Heights were multiplied by {0:.7g} to give metres.</source>
      <translation>Las alturas se multiplicaron por {0:.7g} para obtener metros.</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Ayuda</translation>
    </message>
    <message>
      <source>Here the best of those rules does as well as this plan.</source>
      <translation>Aquí la mejor de esas reglas logra lo mismo que este plan.</translation>
    </message>
    <message>
      <source>Highest delivered soil first</source>
      <translation>Primero el mayor suelo entregado</translation>
    </message>
    <message>
      <source>Highest soil loss first</source>
      <translation>Primero la mayor pérdida de suelo</translation>
    </message>
    <message>
      <source>Horizon (years)</source>
      <translation>Horizonte (años)</translation>
    </message>
    <message>
      <source>How far the largest stream is sought. 0 takes the cell under the point.</source>
      <translation>Hasta dónde se busca el cauce mayor. Con 0 se toma la celda bajo el punto.</translation>
    </message>
    <message>
      <source>How gradually the share of soil loss that reaches a stream grows with a cell's connection to it. A larger k usually gives a larger yield. With an observed yield, k is fitted.</source>
      <translation>Qué tan gradualmente crece, con la conexión de una celda a un cauce, la proporción de su pérdida de suelo que llega a él. Un k mayor suele dar un aporte mayor. Con un aporte observado, k se ajusta.</translation>
    </message>
    <message>
      <source>How gradually the share that reaches a stream grows with a cell's connection.</source>
      <translation>Cuán gradualmente crece la parte que llega a un cauce con la conexión de una celda.</translation>
    </message>
    <message>
      <source>How many of the models pick each cell; 0 elsewhere in the catchment.</source>
      <translation>Cuántos modelos seleccionan cada celda; 0 en el resto de la cuenca.</translation>
    </message>
    <message>
      <source>How much gain is given up for a shorter boundary: 1 gives up a few percent, and 0 none. It needs a smallest patch, and does not apply to parcels or locked-in land.</source>
      <translation>Cuánta ganancia se cede por un borde más corto: 1 cede un pequeño porcentaje, y 0 nada. Necesita un parche mínimo, y no se aplica a las parcelas ni al terreno obligatorio.</translation>
    </message>
    <message>
      <source>How much of the goal.</source>
      <translation>El valor de la meta.</translation>
    </message>
    <message>
      <source>How much the central plan removes</source>
      <translation>Cuánto evita el plan central</translation>
    </message>
    <message>
      <source>How much the choice of model matters here, with the map and the table.</source>
      <translation>Cuánto importa aquí la elección del modelo, con el mapa y la tabla.</translation>
    </message>
    <message>
      <source>How often the land is picked</source>
      <translation>Con qué frecuencia se selecciona el terreno</translation>
    </message>
    <message>
      <source>How sure is this?</source>
      <translation>¿Qué tan seguro es?</translation>
    </message>
    <message>
      <source>How the models see the catchment</source>
      <translation>Cómo ven la cuenca los modelos</translation>
    </message>
    <message>
      <source>If a culvert or a bridge that the DEM lacks drains it, draw that as a line and give it as the mapped rivers [RIVERS].</source>
      <translation>Si la drena una alcantarilla o un puente que falta en el MDE, dibújelo como línea e indíquelo en los ríos cartografiados [RIVERS].</translation>
    </message>
    <message>
      <source>If off, streams, mapped rivers and lakes are no candidates, unless locked in.</source>
      <translation>Si se desactiva, los cauces, los ríos cartografiados y los lagos no son candidatos, salvo que sean obligatorios.</translation>
    </message>
    <message>
      <source>If off, the DEM is used as given and whole, and a cell with no lower neighbour keeps what reaches it.</source>
      <translation>Si se desactiva, el MDE se usa entero y tal como está, y una celda sin vecina más baja retiene lo que le llega.</translation>
    </message>
    <message>
      <source>If the DEM is a little wrong</source>
      <translation>Si el MDE tiene pequeños errores</translation>
    </message>
    <message>
      <source>If the streams look wrong</source>
      <translation>Si los cauces se ven mal</translation>
    </message>
    <message>
      <source>If you meant only the stream of {0:,} cell under the point, move it upstream.</source>
      <translation>Si quería solo el cauce de {0:,} celda que pasa bajo el punto, muévalo aguas arriba.</translation>
    </message>
    <message>
      <source>If you meant only the stream of {0:,} cells under the point, move it upstream.</source>
      <translation>Si quería solo el cauce de {0:,} celdas que pasa bajo el punto, muévalo aguas arriba.</translation>
    </message>
    <message>
      <source>If you wish</source>
      <translation>Opcional</translation>
    </message>
    <message>
      <source>If {0} marks nodata, add it under the layer's Transparency properties.</source>
      <translation>Si {0} indica sin datos, añádalo en las propiedades de Transparencia de la capa.</translation>
    </message>
    <message>
      <source>If “{judge}” is the right model, the plan made with “{worst}” gets only {share} of the best result. If you cannot choose, the plan made with “{safest}” risks least: it gets at least {safe} under every model.</source>
      <translation>Si «{judge}» es el modelo correcto, el plan hecho con «{worst}» logra solo el {share} del mejor resultado. Si no puede decidir, el plan hecho con «{safest}» es el de menor riesgo: logra al menos el {safe} con todos los modelos.</translation>
    </message>
    <message>
      <source>In QGIS, Plugins &gt; CAMF &gt; Speed up with numba… can install it for you.</source>
      <translation>En QGIS, puede instalarlo con Complementos &gt; CAMF &gt; Acelerar con numba…</translation>
    </message>
    <message>
      <source>In a region it scales R × K, which does not scale CAMF's rasters in t/ha/yr. Give those as ratios, or clear the yield.</source>
      <translation>En una región escala R × K, lo que no escala los rásteres de CAMF en t/ha/año. Indíquelos como razones o borre el aporte.</translation>
    </message>
    <message>
      <source>In cells of {0:g} m it takes under a minute, and the plan is coarser.</source>
      <translation>Con celdas de {0:g} m tarda menos de un minuto, y el plan es menos fino.</translation>
    </message>
    <message>
      <source>In nine runs out of ten it removes between {0} and {1}.</source>
      <translation>En nueve de cada diez ejecuciones evita entre {0} y {1}.</translation>
    </message>
    <message>
      <source>In place of planting alone, under the SDR and capacity models. A row per measure, with its name, the classes that may get it, its c and p (empty leaves a factor as it is) and its cost per hectare; if you wish, also a benefit per hectare and the code of the class that the land becomes.</source>
      <translation>En lugar de solo plantar, en los modelos SDR y de capacidad de transporte. Una fila por medida, con su nombre (name), las clases que pueden recibirla (classes), su c y su p (vacío deja el factor como está) y su costo por hectárea (cost); si lo desea, también un beneficio por hectárea (benefit) y el código de la clase a la que pasa el terreno (code).</translation>
    </message>
    <message>
      <source>In place of the number. Where it has no data, the risk is 0.</source>
      <translation>En lugar del número. Donde no tiene datos, el riesgo es 0.</translation>
    </message>
    <message>
      <source>In the files for InVEST, planted land would get the table's lowest C, {0:g}.</source>
      <translation>En los archivos para InVEST, el terreno plantado recibiría el C más bajo de la tabla, {0:g}.</translation>
    </message>
    <message>
      <source>In the land cover for InVEST, “{0}” has these codes: {1}.</source>
      <translation>En la cobertura del suelo para InVEST, «{0}» tiene estos códigos: {1}.</translation>
    </message>
    <message>
      <source>In the land cover for InVEST, “{0}” has this code: {1}.</source>
      <translation>En la cobertura del suelo para InVEST, «{0}» tiene este código: {1}.</translation>
    </message>
    <message>
      <source>In this product these codes mean no data: {0}.</source>
      <translation>En este producto, estos códigos significan «sin datos»: {0}.</translation>
    </message>
    <message>
      <source>In this product this code means no data: {0}.</source>
      <translation>En este producto, este código significa «sin datos»: {0}.</translation>
    </message>
    <message>
      <source>InVEST SDR</source>
      <translation>InVEST SDR</translation>
    </message>
    <message>
      <source>InVEST SDR and transport capacity</source>
      <translation>InVEST SDR y capacidad de transporte</translation>
    </message>
    <message>
      <source>InVEST files (*.json *.txt)</source>
      <translation>Archivos de InVEST (*.json *.txt)</translation>
    </message>
    <message>
      <source>InVEST takes C and P by class, but “{0}” is given. Clear one of the two.</source>
      <translation>InVEST toma C y P por clase, pero se indicó «{0}». Borre uno de los dos.</translation>
    </message>
    <message>
      <source>InVEST takes no C or P above 1. Lower them in its table for: {0}.</source>
      <translation>InVEST no admite C ni P mayores que 1. Bájelos en su tabla para: {0}.</translation>
    </message>
    <message>
      <source>Input</source>
      <translation>Entrada</translation>
    </message>
    <message>
      <source>Inputs</source>
      <translation>Entradas</translation>
    </message>
    <message>
      <source>Install</source>
      <translation>Instalar</translation>
    </message>
    <message>
      <source>Is this map {0}? Only its codes say so. Check the names below against its legend. If it is not, choose its kind or your own table above.</source>
      <translation>¿Este mapa es {0}? Solo sus códigos lo indican. Compare los nombres de abajo con su leyenda. Si no lo es, elija arriba su tipo o una tabla propia.</translation>
    </message>
    <message>
      <source>It can only make cells larger, and the DEM's measure {0:.4g} m. Give a larger size, in metres, or clear it.</source>
      <translation>Solo puede agrandar las celdas, y las del MDE miden {0:.4g} m. Indique un tamaño mayor, en metros, o bórrelo.</translation>
    </message>
    <message>
      <source>It costs {0}.</source>
      <translation>Cuesta {0}.</translation>
    </message>
    <message>
      <source>It could not be removed ({0}).</source>
      <translation>No se pudo quitar ({0}).</translation>
    </message>
    <message>
      <source>It covers every candidate cell. Leave some of them free.</source>
      <translation>Cubre todas las celdas candidatas. Deje algunas libres.</translation>
    </message>
    <message>
      <source>It cuts the phosphorus that reaches the streams by {0}, or {1} kg/yr.</source>
      <translation>Reduce el fósforo que llega a los cauces en {0}, es decir, {1} kg/año.</translation>
    </message>
    <message>
      <source>It does not fit in memory. Split it, or set a larger cell size [CELL_SIZE].</source>
      <translation>No cabe en la memoria. Divídala o fije un tamaño de celda mayor [CELL_SIZE].</translation>
    </message>
    <message>
      <source>It has no CRS, and its cells ({extent}) do not look like squares in metres. Set its CRS in the layer's properties, or with Assign Projection.</source>
      <translation>No tiene SRC, y sus celdas ({extent}) no parecen cuadrados en metros. Defina su SRC en las propiedades de la capa o con Asignar proyección.</translation>
    </message>
    <message>
      <source>It has no CRS, so “{layer}”, which is on another grid, cannot be laid over it. Set the DEM's CRS in the layer's properties, or with Assign Projection.</source>
      <translation>No tiene SRC, así que no se le puede superponer «{layer}», que está en otra cuadrícula. Defina el SRC del MDE en las propiedades de la capa o con Asignar proyección.</translation>
    </message>
    <message>
      <source>It has no data inside the catchment. Check its extent and the outlet.</source>
      <translation>No tiene datos dentro de la cuenca. Revise su extensión y la salida.</translation>
    </message>
    <message>
      <source>It has no data inside the catchment. Check its extent.</source>
      <translation>No tiene datos dentro de la cuenca. Revise su extensión.</translation>
    </message>
    <message>
      <source>It has no polygon on the DEM.</source>
      <translation>No tiene ningún polígono sobre el MDE.</translation>
    </message>
    <message>
      <source>It has no published C values. These are model-labelled: each class has the C of the most similar class of WorldCover or CORINE.</source>
      <translation>No tiene valores de C publicados. Estos los asignó un modelo de IA: cada clase tiene el C de la clase más parecida de WorldCover o CORINE.</translation>
    </message>
    <message>
      <source>It has no tile {0}, though the DEM shows land there. Check the address, or give that of a mirror.</source>
      <translation>No tiene la tesela {0}, aunque el MDE muestra tierra allí. Revise la dirección o indique la de un servidor espejo.</translation>
    </message>
    <message>
      <source>It has no value on any candidate cell. Check its extent.</source>
      <translation>No tiene valor en ninguna celda candidata. Revise su extensión.</translation>
    </message>
    <message>
      <source>It has no value on any cell where the DEM has a height.</source>
      <translation>No tiene valor en ninguna celda donde el MDE tiene altura.</translation>
    </message>
    <message>
      <source>It has {0:,} parts; the waypoint is in the largest.</source>
      <translation>Tiene {0:,} partes; el punto GPS está en la mayor.</translation>
    </message>
    <message>
      <source>It holds for plans of any patch size, so patches give up no more than that gap.</source>
      <translation>Vale para planes con cualquier tamaño de parche, así que los parches no cuestan más que esa diferencia.</translation>
    </message>
    <message>
      <source>It holds names, and products are known by their codes.</source>
      <translation>Contiene nombres, y los productos se reconocen por sus códigos.</translation>
    </message>
    <message>
      <source>It holds no cell of the DEM that has a height.</source>
      <translation>No contiene ninguna celda del MDE con altura.</translation>
    </message>
    <message>
      <source>It holds no heights, only nodata. Choose another raster.</source>
      <translation>No contiene alturas, solo celdas sin datos. Elija otro ráster.</translation>
    </message>
    <message>
      <source>It holds values such as {0:g} on candidate land. Correct them, or set that value as the layer's nodata.</source>
      <translation>Contiene valores como {0:g} en el terreno candidato. Corríjalos o defina ese valor como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>It holds {0:g} on land at risk, but a chance lies from 0 to 1. If it is in percent, divide it by 100. If that value means no data, set it as the layer's nodata.</source>
      <translation>Contiene {0:g} en terreno en riesgo, pero una probabilidad va de 0 a 1. Si está en porcentaje, divídalo entre 100. Si ese valor significa que no hay datos, declárelo como valor sin datos de la capa.</translation>
    </message>
    <message>
      <source>It holds {0:g}, but a factor is a number, 0 or more. If that value marks nodata, add it under the layer's Transparency properties.</source>
      <translation>Contiene {0:g}, pero un factor es un número, 0 o más. Si ese valor significa «sin datos», añádalo en las propiedades de Transparencia de la capa.</translation>
    </message>
    <message>
      <source>It holds {0}, but class codes are whole numbers. Choose another field.</source>
      <translation>Contiene {0}, pero los códigos de clase son números enteros. Elija otro campo.</translation>
    </message>
    <message>
      <source>It is created if it does not exist.</source>
      <translation>Se crea si no existe.</translation>
    </message>
    <message>
      <source>It is created if it does not exist. No file in it is replaced.</source>
      <translation>Se crea si no existe. No se reemplaza ninguno de sus archivos.</translation>
    </message>
    <message>
      <source>It is empty for every parcel on candidate land. Choose another field.</source>
      <translation>Está vacío en todas las parcelas del terreno candidato. Elija otro campo.</translation>
    </message>
    <message>
      <source>It is less than three cells wide. Draw a larger one, and check its CRS.</source>
      <translation>Mide menos de tres celdas de ancho. Dibuje una mayor y revise su SRC.</translation>
    </message>
    <message>
      <source>It is named as {0}.</source>
      <translation>Su nombre es el de {0}.</translation>
    </message>
    <message>
      <source>It is needed: the long-term mean at the outlet, from a gauge or a reservoir.</source>
      <translation>Es necesario: la media de largo plazo en la salida, según una estación o un embalse.</translation>
    </message>
    <message>
      <source>It is no place on Earth. Pick it on the map, or give longitude before latitude and name the CRS, as in 15.15,48.15 [EPSG:4326].</source>
      <translation>No es un lugar de la Tierra. Elíjalo en el mapa, o escriba la longitud antes de la latitud e indique el SRC, como en 15.15,48.15 [EPSG:4326].</translation>
    </message>
    <message>
      <source>It is none of the known products. Its codes are: {0}.</source>
      <translation>No es ninguno de los productos conocidos. Sus códigos son: {0}.</translation>
    </message>
    <message>
      <source>It is not a number. Give one, such as 0.5.</source>
      <translation>No es un número. Indique uno, por ejemplo 0.5.</translation>
    </message>
    <message>
      <source>It is part of the yield before, and costs nothing. A column “measure” may name each polygon's measure.</source>
      <translation>Forma parte del aporte inicial, y no cuesta nada. Una columna «measure» puede nombrar la medida de cada polígono.</translation>
    </message>
    <message>
      <source>It is removed.</source>
      <translation>Se quitó.</translation>
    </message>
    <message>
      <source>It is removed. The rest of its files go when QGIS next starts.</source>
      <translation>Se quitó. El resto de sus archivos se eliminará la próxima vez que se inicie QGIS.</translation>
    </message>
    <message>
      <source>It is taken per hectare. If it is the price of the whole parcel, divide it by the parcel's hectares; if it is per hectare, end the field's name or alias in “_ha”.</source>
      <translation>Se toma por hectárea. Si es el precio de toda la parcela, divídalo entre las hectáreas de la parcela; si es por hectárea, termine el nombre o el alias del campo en «_ha».</translation>
    </message>
    <message>
      <source>It is the mean over the models.</source>
      <translation>Es la media de los modelos.</translation>
    </message>
    <message>
      <source>It is the yield of all catchments together, so none can be left out. {0}: {1} Mend or remove that catchment, or clear the yield.</source>
      <translation>Es el aporte de todas las cuencas juntas, así que no se puede omitir ninguna. {0}: {1} Corrija o quite esa cuenca, o borre el aporte.</translation>
    </message>
    <message>
      <source>It is {0:,.12g}. Give a whole number from {1:,.0f} to {2:,.0f}.</source>
      <translation>Es {0:,.12g}. Indique un número entero de {1:,.0f} a {2:,.0f}.</translation>
    </message>
    <message>
      <source>It is {0:g} cells. Give a whole number, or choose another goal.</source>
      <translation>El valor es {0:g} celdas. Indique un número entero o elija otra meta.</translation>
    </message>
    <message>
      <source>It is {0:g} m, above the {1:g} m for open land, so planting would make the land carry more sediment. Swap the two, or lower this one.</source>
      <translation>El valor es {0:g} m, más que los {1:g} m del terreno abierto, así que plantar haría que el terreno transportara más sedimento. Intercambie los dos valores o baje este.</translation>
    </message>
    <message>
      <source>It is {0:g} m. Give a length above 0.</source>
      <translation>El valor es {0:g} m. Indique una longitud mayor que 0.</translation>
    </message>
    <message>
      <source>It is {0:g} m. Give a standard deviation above 0, or 0 to leave this out.</source>
      <translation>Es {0:g} m. Indique una desviación estándar mayor que 0, o 0 para omitir esto.</translation>
    </message>
    <message>
      <source>It is {0:g} percent, which looks like a fraction. For 5%, give 5.</source>
      <translation>Es {0:g} por ciento, lo que parece una fracción. Para 5%, indique 5.</translation>
    </message>
    <message>
      <source>It is {0:g} percent. Give at least 0 and less than 100, such as 0.1.</source>
      <translation>El valor es {0:g} por ciento. Indique al menos 0 y menos de 100, por ejemplo 0.1.</translation>
    </message>
    <message>
      <source>It is {0:g} percent. Give at most 100, or choose another goal.</source>
      <translation>El valor es {0:g} por ciento. Indique 100 como máximo o elija otra meta.</translation>
    </message>
    <message>
      <source>It is {0:g}, but it is a C factor. Give a number from 0 to 1.</source>
      <translation>El valor es {0:g}, pero se trata de un factor C. Indique un número de 0 a 1.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give a chance from 0 to 1: for 20%, give 0.2.</source>
      <translation>Es {0:g}. Indique una probabilidad de 0 a 1: para 20%, indique 0,2.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give a number above 0.</source>
      <translation>El valor es {0:g}. Indique un número mayor que 0.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give a price above 0, or leave it empty.</source>
      <translation>El valor es {0:g}. Indique un precio mayor que 0 o déjelo vacío.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give a ratio of 0 or more.</source>
      <translation>El valor es {0:g}. Indique una razón de 0 o más.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give a weight of 0 or more, or leave it empty.</source>
      <translation>El valor es {0:g}. Indique un peso de 0 o más, o déjelo vacío.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give an amount above 0.</source>
      <translation>El valor es {0:g}. Indique una cantidad mayor que 0.</translation>
    </message>
    <message>
      <source>It is {0:g}. Give degrees above 0 and up to 90, which sets no limit.</source>
      <translation>Es {0:g}. Indique grados mayores que 0 y hasta 90, que no pone límite.</translation>
    </message>
    <message>
      <source>It lies at sea. Choose a place on a river, upstream of its mouth. If you typed it, give longitude before latitude.</source>
      <translation>Está en el mar. Elija un lugar de un río, aguas arriba de su desembocadura. Si lo escribió, ponga la longitud antes de la latitud.</translation>
    </message>
    <message>
      <source>It lies in none of the catchments. Move or clear it.</source>
      <translation>No está en ninguna de las cuencas. Mueva el punto o bórrelo.</translation>
    </message>
    <message>
      <source>It lifts the flow factor above 1 in {0:,} cell. Lower it.</source>
      <translation>Eleva el factor de flujo por encima de 1 en {0:,} celda. Baje el valor.</translation>
    </message>
    <message>
      <source>It lifts the flow factor above 1 in {0:,} cells. Lower it.</source>
      <translation>Eleva el factor de flujo por encima de 1 en {0:,} celdas. Baje el valor.</translation>
    </message>
    <message>
      <source>It looks multiplied by 1000: if so, set the unit of K [K_UNIT].</source>
      <translation>Parece multiplicado por 1000: si es así, defina la unidad de K [K_UNIT].</translation>
    </message>
    <message>
      <source>It looks to be in US units: if so, set the unit of K [K_UNIT]. With both K and R in US units, or both in German ones, convert both.</source>
      <translation>Parece estar en unidades de EE. UU.: si es así, defina la unidad de K [K_UNIT]. Si K y R están ambos en unidades de EE. UU., o ambos en unidades alemanas, convierta los dos.</translation>
    </message>
    <message>
      <source>It may hold whole-number codes, or names.</source>
      <translation>Puede contener códigos enteros o nombres.</translation>
    </message>
    <message>
      <source>It overlaps earlier catchments on {0:,.1f} ha, which go to those.</source>
      <translation>Se superpone con cuencas anteriores en {0:,.1f} ha, que se asignan a aquellas.</translation>
    </message>
    <message>
      <source>It raises the phosphorus that reaches the streams by {0}, or {1} kg/yr.</source>
      <translation>Aumenta el fósforo que llega a los cauces en {0}, es decir, {1} kg/año.</translation>
    </message>
    <message>
      <source>It reaches beyond the edge of the world in {0}, so part of it would be lost. Run Warp (Reproject) to {1} first.</source>
      <translation>Rebasa el borde del mundo en {0}, así que se perdería una parte. Ejecute antes Combar (reproyectar) a {1}.</translation>
    </message>
    <message>
      <source>It reaches {0:,g} mm, which no place gets in a year. Check its unit, or clear it.</source>
      <translation>Llega a {0:,g} mm, que ningún lugar recibe en un año. Revise su unidad o borre el valor.</translation>
    </message>
    <message>
      <source>It scales the loads, in any unit. Unset, the raster of rainfall if there is one.</source>
      <translation>Escala las cargas, en cualquier unidad. Si no se indica, el ráster de lluvia, si lo hay.</translation>
    </message>
    <message>
      <source>It spans too much of the globe for one map. Clip it to the catchment.</source>
      <translation>Abarca demasiado del globo para un solo mapa. Recórtelo a la cuenca.</translation>
    </message>
    <message>
      <source>It typically achieves {0} of what a plan made for the run's own parameters does, and at worst {1}.</source>
      <translation>Suele lograr el {0} de lo que logra un plan hecho para los parámetros de cada ejecución, y el {1} en el peor caso.</translation>
    </message>
    <message>
      <source>It would fit in the DEM's CRS: name that in brackets after the coordinates.</source>
      <translation>Encajaría en el SRC del MDE: indíquelo entre corchetes después de las coordenadas.</translation>
    </message>
    <message>
      <source>It would have settlements, but no farmland or grassland at all.</source>
      <translation>Tendría poblados, pero ningún cultivo ni pastizal.</translation>
    </message>
    <message>
      <source>It would trap the sediment of that whole stream. Move the point onto its own watercourse, or snap to the largest stream within a few cells [SNAP_METHOD].</source>
      <translation>Retendría el sedimento de todo ese cauce. Mueva el punto a su propio curso de agua, o ajústelo al cauce más grande a pocas celdas [SNAP_METHOD].</translation>
    </message>
    <message>
      <source>Its C values are European means of Panagos et al. (2015) and HydroMT-Wflow.</source>
      <translation>Sus valores de C son promedios europeos de Panagos et al. (2015) y de HydroMT-Wflow.</translation>
    </message>
    <message>
      <source>Its C values are those of HydroMT-Wflow, which come from Europe.</source>
      <translation>Sus valores de C son los de HydroMT-Wflow, que provienen de Europa.</translation>
    </message>
    <message>
      <source>Its C values are those of NOAA's QNSPECT.</source>
      <translation>Sus valores de C son los de QNSPECT, de la NOAA.</translation>
    </message>
    <message>
      <source>Its cells are {0:,.0f} m wide, and those of {1} are {2:g} m.</source>
      <translation>Sus celdas miden {0:,.0f} m, y las de {1} miden {2:g} m.</translation>
    </message>
    <message>
      <source>Its codes ({0}) would fit {1}, but are too common to tell.</source>
      <translation>Sus códigos ({0}) podrían ser de {1}, pero son demasiado comunes para saberlo.</translation>
    </message>
    <message>
      <source>Its codes fit several products: {0}.</source>
      <translation>Sus códigos corresponden a varios productos: {0}.</translation>
    </message>
    <message>
      <source>Its codes fit {0}, but it seems to be another map.</source>
      <translation>Sus códigos coinciden con {0}, pero parece ser otro mapa.</translation>
    </message>
    <message>
      <source>Its coordinates do not fit its CRS ({extent}). Set the right CRS in the layer's properties, or with Assign Projection.</source>
      <translation>Sus coordenadas no corresponden a su SRC ({extent}). Defina el SRC correcto en las propiedades de la capa o con Asignar proyección.</translation>
    </message>
    <message>
      <source>Its dialogs were closed, as CAMF was unloaded.</source>
      <translation>Sus diálogos se cerraron porque se desactivó CAMF.</translation>
    </message>
    <message>
      <source>Its effect grows evenly until then.</source>
      <translation>Hasta entonces, su efecto crece de manera uniforme.</translation>
    </message>
    <message>
      <source>Its inputs changed during the run. Repeat the run.</source>
      <translation>Sus entradas cambiaron durante la ejecución. Repita la ejecución.</translation>
    </message>
    <message>
      <source>Its menu and panel</source>
      <translation>Su menú y su panel</translation>
    </message>
    <message>
      <source>Its name or its tags (“{0}”) point to another legend.</source>
      <translation>Su nombre o sus metadatos («{0}») apuntan a otra leyenda.</translation>
    </message>
    <message>
      <source>Its standard deviation from place to place: about 0.15 for lidar, and 1 to 2 for a global DEM. Above 0, the finished plan is also judged on DEMs with such errors. The plan stays the same.</source>
      <translation>Su desviación estándar de un lugar a otro: cerca de 0.15 con lidar, y de 1 a 2 en un MDE global. Si es mayor que 0, el plan terminado se evalúa también en MDE con esos errores. El plan no cambia.</translation>
    </message>
    <message>
      <source>Its unit is “{0}”, but this input is for a whole year, not a month or a day. Add up the year in the Raster Calculator.</source>
      <translation>Su unidad es «{0}», pero esta entrada es para un año entero, no para un mes o un día. Sume el año en la Calculadora ráster.</translation>
    </message>
    <message>
      <source>Its x and y look swapped: give east or longitude first.</source>
      <translation>Su x y su y parecen intercambiadas: indique primero el este o la longitud.</translation>
    </message>
    <message>
      <source>Its {0:,} cells need about {1:,.1f} GB of memory, and {2:,.1f} GB is free.</source>
      <translation>Sus {0:,} celdas necesitan unos {1:,.1f} GB de memoria, y hay {2:,.1f} GB libres.</translation>
    </message>
    <message>
      <source>Judged under</source>
      <translation>Evaluado según</translation>
    </message>
    <message>
      <source>Judging each plan under each model</source>
      <translation>Evaluando cada plan con cada modelo</translation>
    </message>
    <message>
      <source>Judging the plan on DEMs with errors</source>
      <translation>Evaluando el plan en MDE con errores</translation>
    </message>
    <message>
      <source>K as a raster, t·h/(MJ·mm)</source>
      <translation>K como ráster, t·h/(MJ·mm)</translation>
    </message>
    <message>
      <source>K comes from texture, by Wischmeier's equation, where the table has none.</source>
      <translation>Donde la tabla no tiene K, se obtiene de la textura con la ecuación de Wischmeier.</translation>
    </message>
    <message>
      <source>K factor</source>
      <translation>factor K</translation>
    </message>
    <message>
      <source>K is {0:.3g}, the typical value for the soil's texture ({1}) in OMAFRA's table.</source>
      <translation>K es {0:.3g}, el valor típico para la textura del suelo ({1}) en la tabla de OMAFRA.</translation>
    </message>
    <message>
      <source>K reaches {0:.3g}, but soils have 0.001 to 0.1 t·h/(MJ·mm). {1}</source>
      <translation>K llega a {0:.3g}, pero los suelos tienen de 0.001 a 0.1 t·h/(MJ·mm). {1}</translation>
    </message>
    <message>
      <source>K values are multiplied by {0:g} to give t·h/(MJ·mm).</source>
      <translation>Los valores de K se multiplican por {0:g} para obtener t·h/(MJ·mm).</translation>
    </message>
    <message>
      <source>Keep</source>
      <translation>Mantener</translation>
    </message>
    <message>
      <source>Keep this unless you know which model suits your land: the plan holds under each.</source>
      <translation>Deje esto, salvo que sepa qué modelo conviene a su terreno: el plan vale con cada uno.</translation>
    </message>
    <message>
      <source>Keeping results beside the project</source>
      <translation>Guardar los resultados junto al proyecto</translation>
    </message>
    <message>
      <source>Kept</source>
      <translation>Mantenido</translation>
    </message>
    <message>
      <source>Kept from the river once grown</source>
      <translation>Evitado en el río, una vez establecido</translation>
    </message>
    <message>
      <source>Kind of map</source>
      <translation>Tipo de mapa</translation>
    </message>
    <message>
      <source>LS as a raster</source>
      <translation>LS como ráster</translation>
    </message>
    <message>
      <source>LS factor</source>
      <translation>Factor LS</translation>
    </message>
    <message>
      <source>LS method</source>
      <translation>Método de LS</translation>
    </message>
    <message>
      <source>Land cover</source>
      <translation>Cobertura del suelo</translation>
    </message>
    <message>
      <source>Land cover as polygons</source>
      <translation>Cobertura del suelo como polígonos</translation>
    </message>
    <message>
      <source>Land cover today</source>
      <translation>Cobertura actual del suelo</translation>
    </message>
    <message>
      <source>Land cover with the plan</source>
      <translation>Cobertura del suelo con el plan</translation>
    </message>
    <message>
      <source>Land cover with the plan, for InVEST</source>
      <translation>Cobertura del suelo con el plan, para InVEST</translation>
    </message>
    <message>
      <source>Land steeper than {0}° is left out: {1} of the candidate land.</source>
      <translation>Se excluye el terreno con más de {0}° de pendiente: {1} del terreno candidato.</translation>
    </message>
    <message>
      <source>Land that every model picks is the safest place to start.</source>
      <translation>El terreno que seleccionan todos los modelos es el lugar más seguro para empezar.</translation>
    </message>
    <message>
      <source>Land with a higher C counts as open. Land with a C of 0 counts as road or water, and passes on all that it receives.</source>
      <translation>El terreno con un C mayor cuenta como abierto. El que tiene un C de 0 cuenta como camino o agua, y deja pasar todo lo que recibe.</translation>
    </message>
    <message>
      <source>Land-cover classes</source>
      <translation>Clases de cobertura del suelo</translation>
    </message>
    <message>
      <source>Land-cover polygons: field of the class</source>
      <translation>Polígonos de cobertura: campo de la clase</translation>
    </message>
    <message>
      <source>Land-cover product</source>
      <translation>Producto de cobertura del suelo</translation>
    </message>
    <message>
      <source>Larger cells make a large catchment fit in memory. From 90 m, far less is fetched.</source>
      <translation>Con celdas mayores, una cuenca grande cabe en la memoria. A partir de 90 m se descarga mucho menos.</translation>
    </message>
    <message>
      <source>Larger cells make a large catchment quick, and fit in memory.</source>
      <translation>Con celdas mayores, una cuenca grande es rápida y cabe en la memoria.</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Latitud</translation>
    </message>
    <message>
      <source>Latitude and longitude are in WGS 84; X, Y and the maps' grid are in {0}.</source>
      <translation>La latitud y la longitud están en WGS 84; X, Y y la cuadrícula de los mapas, en {0}.</translation>
    </message>
    <message>
      <source>Latitude, longitude</source>
      <translation>Latitud, longitud</translation>
    </message>
    <message>
      <source>Least reduction on DEMs with errors (%)</source>
      <translation>Menor reducción en MDE con errores (%)</translation>
    </message>
    <message>
      <source>Least share of a model's own best (0 to 1, with all three models)</source>
      <translation>Menor fracción del mejor plan de un modelo (0 a 1, con los tres modelos)</translation>
    </message>
    <message>
      <source>Leave empty for a 0/1 mask.</source>
      <translation>Déjelo vacío para una máscara de 0 y 1.</translation>
    </message>
    <message>
      <source>Leave empty for those that the table marks under “plant”, or else those usually planted in a known product.</source>
      <translation>Déjelo vacío para usar las que la tabla marca en «plant» o, si no, las que suelen plantarse en un producto conocido.</translation>
    </message>
    <message>
      <source>Leave it empty for all, as far as the free memory allows.</source>
      <translation>Déjelo vacío para usar todos, hasta donde lo permita la memoria libre.</translation>
    </message>
    <message>
      <source>Leave it empty to find the column by its usual names.</source>
      <translation>Déjelo vacío para buscar la columna por sus nombres habituales.</translation>
    </message>
    <message>
      <source>Leave out</source>
      <translation>Excluir</translation>
    </message>
    <message>
      <source>Leave the land within its inner outlines as it is.</source>
      <translation>Deje como está el terreno dentro de sus contornos interiores.</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Omitida</translation>
    </message>
    <message>
      <source>Likely class of forest</source>
      <translation>Clase probable de bosque</translation>
    </message>
    <message>
      <source>List at most 100 classes.</source>
      <translation>Indique como máximo 100 clases.</translation>
    </message>
    <message>
      <source>Lists the classes of a land cover, with their area and their C, for you to edit.</source>
      <translation>Lista las clases de una cobertura del suelo, con su área y su C, para que usted las edite.</translation>
    </message>
    <message>
      <source>Load the sample catchment</source>
      <translation>Cargar la cuenca de ejemplo</translation>
    </message>
    <message>
      <source>Loading compiled code</source>
      <translation>Cargando el código compilado</translation>
    </message>
    <message>
      <source>Loam</source>
      <translation>Franca</translation>
    </message>
    <message>
      <source>Loamy fine sand</source>
      <translation>Arena fina franca</translation>
    </message>
    <message>
      <source>Loamy sand</source>
      <translation>Arena franca</translation>
    </message>
    <message>
      <source>Loamy very fine sand</source>
      <translation>Arena muy fina franca</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Longitud</translation>
    </message>
    <message>
      <source>Looking for the catchment</source>
      <translation>Buscando la cuenca</translation>
    </message>
    <message>
      <source>Lowest neighbour (D8)</source>
      <translation>Vecina más baja (D8)</translation>
    </message>
    <message>
      <source>Maarkebeek (gentle land)</source>
      <translation>Maarkebeek (terreno suave)</translation>
    </message>
    <message>
      <source>Made for all models</source>
      <translation>Hecho para todos los modelos</translation>
    </message>
    <message>
      <source>Made on {0} by “{2}” in {1}.</source>
      <translation>Generado el {0} por «{2}» en {1}.</translation>
    </message>
    <message>
      <source>Made with {0}</source>
      <translation>Hecho con {0}</translation>
    </message>
    <message>
      <source>Make a plan on page 3.</source>
      <translation>Haga un plan en la página 3.</translation>
    </message>
    <message>
      <source>Make the field kit</source>
      <translation>Crear el kit de campo</translation>
    </message>
    <message>
      <source>Make the plan</source>
      <translation>Hacer el plan</translation>
    </message>
    <message>
      <source>Makes a PDF by which a crew finds a plan's sites, and files for a phone.</source>
      <translation>Crea un PDF con el que una cuadrilla encuentra los sitios de un plan, y archivos para el teléfono.</translation>
    </message>
    <message>
      <source>Makes a table with a row for each class of a land cover: its code, name and area, its cover factor C, and whether it may be planted.
The common land-cover products are recognised, and come with names and usual values. For any other map, fill in the column c, and put 1 under plant for the classes that may be planted.
Save the table as a .csv or .xlsx file, edit it, and give it to a plan.</source>
      <translation>Crea una tabla con una fila por cada clase de una cobertura del suelo: su código, nombre y área, su factor de cobertura C y si se puede plantar.
Los productos habituales de cobertura del suelo se reconocen, y traen nombres y valores habituales. Para cualquier otro mapa, complete la columna c y ponga 1 en la columna plant para las clases que se pueden plantar.
Guarde la tabla como archivo .csv o .xlsx, edítela y úsela en un plan.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>Makes one page for a board: the value of a tonne at which a plan breaks even.</source>
      <translation>Hace una página para una junta: el valor de una tonelada con el que un plan cubre sus costos.</translation>
    </message>
    <message>
      <source>Making each model's own plan</source>
      <translation>Haciendo el plan propio de cada modelo</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Manual (en inglés)</translation>
    </message>
    <message>
      <source>Map of the catchment</source>
      <translation>Mapa de la cuenca</translation>
    </message>
    <message>
      <source>Mapped rivers</source>
      <translation>Ríos cartografiados</translation>
    </message>
    <message>
      <source>Mapped rivers, ditches and culverts</source>
      <translation>Ríos, zanjas y alcantarillas cartografiados</translation>
    </message>
    <message>
      <source>May be planted</source>
      <translation>Se puede plantar</translation>
    </message>
    <message>
      <source>May be planted (1 or 0)</source>
      <translation>Se puede plantar (1 o 0)</translation>
    </message>
    <message>
      <source>Mean reduction on DEMs with errors (%)</source>
      <translation>Reducción media en MDE con errores (%)</translation>
    </message>
    <message>
      <source>Mean slope</source>
      <translation>Pendiente media</translation>
    </message>
    <message>
      <source>Mean with errors</source>
      <translation>Media con errores</translation>
    </message>
    <message>
      <source>Measure</source>
      <translation>Medida</translation>
    </message>
    <message>
      <source>Measures</source>
      <translation>Medidas</translation>
    </message>
    <message>
      <source>Measures on {0} ha cut the sediment that reaches the outlet by {1}.</source>
      <translation>Las medidas en {0} ha reducen el sedimento que llega a la salida en un {1}.</translation>
    </message>
    <message>
      <source>Measuring slopes</source>
      <translation>Midiendo las pendientes</translation>
    </message>
    <message>
      <source>Metres</source>
      <translation>Metros</translation>
    </message>
    <message>
      <source>Missing part of R × K (if calibrated without them)</source>
      <translation>Parte que falta de R × K (si se calibró sin ellos)</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modelo</translation>
    </message>
    <message>
      <source>Model: {0}.</source>
      <translation>Modelo: {0}.</translation>
    </message>
    <message>
      <source>Models that plant here</source>
      <translation>Modelos que plantan aquí</translation>
    </message>
    <message>
      <source>More corners are on the next page.</source>
      <translation>Hay más vértices en la página siguiente.</translation>
    </message>
    <message>
      <source>Most of the catchment lies within the outlet itself, where sediment is delivered without being routed. If that polygon is the catchment, give it as the catchment polygon [CATCHMENT] instead.</source>
      <translation>La mayor parte de la cuenca está dentro de la propia salida, donde el sedimento se entrega sin enrutarse. Si ese polígono es la cuenca, indíquelo más bien como polígono de la cuenca [CATCHMENT].</translation>
    </message>
    <message>
      <source>Most that any plan of this size could remove (t/yr)</source>
      <translation>Máximo que podría evitar un plan de este tamaño (t/año)</translation>
    </message>
    <message>
      <source>Moved by snapping (m)</source>
      <translation>Desplazamiento por el ajuste (m)</translation>
    </message>
    <message>
      <source>Multiple directions (FD8; under SDR, InVEST's own)</source>
      <translation>Direcciones múltiples (FD8; con SDR, el propio de InVEST)</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>Name of the layout in the project</source>
      <translation>Nombre de la composición en el proyecto</translation>
    </message>
    <message>
      <source>Nearest the streams first</source>
      <translation>Primero lo más cercano a los cauces</translation>
    </message>
    <message>
      <source>Neither the land cover nor its table has class {0}. The land cover has: {1}.</source>
      <translation>Ni la cobertura del suelo ni su tabla tienen la clase {0}. La cobertura del suelo tiene: {1}.</translation>
    </message>
    <message>
      <source>Never planted.</source>
      <translation>Nunca se plantan.</translation>
    </message>
    <message>
      <source>New forest</source>
      <translation>Bosque nuevo</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>Siguiente</translation>
    </message>
    <message>
      <source>No</source>
      <translation>No</translation>
    </message>
    <message>
      <source>No DEM is exact, and water finds other lines on a slightly different one. The plan stays as it is, and is judged on several DEMs with random errors.

How large is the DEM's error from place to place, in metres? It is about 0.15 for lidar, and 1 to 2 for a global DEM.</source>
      <translation>Ningún MDE es exacto, y en uno apenas distinto el agua toma otros caminos. El plan queda como está, y se evalúa en varios MDE con errores aleatorios.

¿De cuántos metros es el error del MDE de un lugar a otro? Es de cerca de 0.15 con lidar, y de 1 a 2 en un MDE global.</translation>
    </message>
    <message>
      <source>No Dask scheduler answers at {0} ({1}). Check the address and that the scheduler runs, or clear this to run on this computer.</source>
      <translation>Ningún planificador de Dask responde en {0} ({1}). Revise la dirección y que el planificador esté en marcha, o borre este valor para ejecutar en este equipo.</translation>
    </message>
    <message>
      <source>No calibration gives {0:,.6g} t/yr here: the model reaches {1:,.6g} to {2:,.6g} t/yr. Check the unit, the outlet and the soil loss.</source>
      <translation>Ninguna calibración da {0:,.6g} t/año aquí: el modelo alcanza de {1:,.6g} a {2:,.6g} t/año. Revise la unidad, la salida y la pérdida de suelo.</translation>
    </message>
    <message>
      <source>No calibration gives {0:,.6g} t/yr here: with k from {1:g} to {2:g} the SDR model reaches {3:,.6g} to {4:,.6g} t/yr. Check the unit, the outlet, R and K.</source>
      <translation>Ninguna calibración da {0:,.6g} t/año aquí: con k de {1:g} a {2:g}, el modelo SDR alcanza de {3:,.6g} a {4:,.6g} t/año. Revise la unidad, la salida, R y K.</translation>
    </message>
    <message>
      <source>No candidate cell of the catchment allows a measure. Check its classes.</source>
      <translation>Ninguna celda candidata de la cuenca admite una medida. Revise sus clases.</translation>
    </message>
    <message>
      <source>No candidate land is {0:,.4g} m wide, which is {1:,} cells. Lower the width, or let more land be planted.</source>
      <translation>Ningún terreno candidato tiene {0:,.4g} m de ancho, que son {1:,} celdas. Reduzca el ancho, o permita plantar más terreno.</translation>
    </message>
    <message>
      <source>No cell has all five factors. Check that the maps cover the same area.</source>
      <translation>Ninguna celda tiene los cinco factores. Compruebe que los mapas cubran la misma área.</translation>
    </message>
    <message>
      <source>No cell of the catchment is a candidate. Check the classes and the outlet.</source>
      <translation>Ninguna celda de la cuenca es candidata. Revise las clases y la salida.</translation>
    </message>
    <message>
      <source>No class of the catchment is ticked. Only cropland and pasture start so, as grassland, shrub and heath may be natural. Tick the classes that may be planted.</source>
      <translation>No hay ninguna clase de la cuenca marcada. Al principio solo lo están los cultivos y los pastos, pues el pastizal, el matorral y el brezal pueden ser naturales. Marque las clases que se pueden plantar.</translation>
    </message>
    <message>
      <source>No class of the table is known to be forest. Give the class that planted land becomes, or its C [FOREST_C]. The table has: {0}.</source>
      <translation>No consta que ninguna clase de la tabla sea bosque. Indique la clase en que se convierte el terreno plantado, o su C [FOREST_C]. La tabla tiene: {0}.</translation>
    </message>
    <message>
      <source>No column of the table holds the map's classes.</source>
      <translation>Ninguna columna de la tabla contiene las clases del mapa.</translation>
    </message>
    <message>
      <source>No column was found for: {wanted}. The header seems to be: {present}.</source>
      <translation>No se encontró una columna para: {wanted}. El encabezado parece ser: {present}.</translation>
    </message>
    <message>
      <source>No folder can be made for the results ({0}). Save the project elsewhere.</source>
      <translation>No se puede crear una carpeta para los resultados ({0}). Guarde el proyecto en otro lugar.</translation>
    </message>
    <message>
      <source>No land cover</source>
      <translation>Sin dato de cobertura</translation>
    </message>
    <message>
      <source>No line of “{layer}” crosses the DEM ({extent}). Check that it holds lines, and its CRS, filter and selection, or leave it out.</source>
      <translation>Ninguna línea de «{layer}» cruza el MDE ({extent}). Compruebe que contenga líneas y revise su SRC, filtro y selección, u omita la capa.</translation>
    </message>
    <message>
      <source>No mapped river lies in the catchment, so the streams of the DEM take their place.</source>
      <translation>No hay ríos cartografiados en la cuenca, así que se usan los cauces del MDE.</translation>
    </message>
    <message>
      <source>No measure is allowed on any class of the land cover, which has: {0}.</source>
      <translation>No se admite ninguna medida en ninguna clase de la cobertura del suelo, que tiene: {0}.</translation>
    </message>
    <message>
      <source>No parcel holds a candidate cell of the catchment. Check the layer.</source>
      <translation>Ninguna parcela contiene una celda candidata de la cuenca. Revise la capa.</translation>
    </message>
    <message>
      <source>No part of a new site is narrower than {0} m.</source>
      <translation>Ninguna parte de un sitio nuevo mide menos de {0} m de ancho.</translation>
    </message>
    <message>
      <source>No part of a site is narrower, in whole cells, rounded up. It needs a smallest patch, and does not apply to parcels or locked-in land.</source>
      <translation>Ninguna parte de un sitio es más estrecha, en celdas enteras, redondeando hacia arriba. Necesita un parche mínimo, y no se aplica a las parcelas ni al terreno obligatorio.</translation>
    </message>
    <message>
      <source>No plan of this cost removes more than {0}.</source>
      <translation>Ningún plan de este costo evita más de {0}.</translation>
    </message>
    <message>
      <source>No plan of this size removes more than {0}.</source>
      <translation>Ningún plan de este tamaño evita más de {0}.</translation>
    </message>
    <message>
      <source>No plan of up to {0} can remove more than {1}.</source>
      <translation>Ningún plan de hasta {0} puede evitar más de {1}.</translation>
    </message>
    <message>
      <source>No plan that costs up to {0} can remove more than {1}.</source>
      <translation>Ningún plan que cueste hasta {0} puede evitar más de {1}.</translation>
    </message>
    <message>
      <source>No planting lowers the yield here. The report says more.</source>
      <translation>Aquí ninguna plantación reduce el aporte. El informe da más detalles.</translation>
    </message>
    <message>
      <source>No point of “{layer}” lies on the DEM ({extent}). Check the layer's CRS and that x and y are not swapped, or leave it out.</source>
      <translation>Ningún punto de «{layer}» está sobre el MDE ({extent}). Revise el SRC de la capa y que x e y no estén intercambiadas, u omítala.</translation>
    </message>
    <message>
      <source>No polygon of “{layer}” overlaps the DEM ({extent}). Check the layer's CRS, filter and selection, or leave it out.</source>
      <translation>Ningún polígono de «{layer}» se superpone con el MDE ({extent}). Revise el SRC, el filtro y la selección de la capa, u omítala.</translation>
    </message>
    <message>
      <source>No polygon of “{layer}” overlaps the DEM ({extent}). Check the layer's CRS, filter and selection.</source>
      <translation>Ningún polígono de «{layer}» se superpone con el MDE ({extent}). Revise el SRC, el filtro y la selección de la capa.</translation>
    </message>
    <message>
      <source>No price was given, so the cost is not known.</source>
      <translation>No se indicó un precio, así que se desconoce el costo.</translation>
    </message>
    <message>
      <source>No program would open {0}. Open it yourself.</source>
      <translation>Ningún programa pudo abrir {0}. Ábralo usted.</translation>
    </message>
    <message>
      <source>No run can take more than {0:,} cells.</source>
      <translation>Ninguna ejecución admite más de {0:,} celdas.</translation>
    </message>
    <message>
      <source>No sediment reaches the outlet under this model, so no R and K give that yield. Check the outlet and the C values.</source>
      <translation>Con este modelo no llega sedimento a la salida, así que ningún valor de R y K da ese aporte. Revise la salida y los valores de C.</translation>
    </message>
    <message>
      <source>No such rule removes any sediment.</source>
      <translation>Ninguna de esas reglas evita sedimento.</translation>
    </message>
    <message>
      <source>No tile covers a part of “{0}”. Those cells count as nodata.</source>
      <translation>Ninguna tesela cubre una parte de «{0}». Esas celdas cuentan como sin datos.</translation>
    </message>
    <message>
      <source>No transport capacity gives {0:,.6g} t/yr here: the model reaches {1:,.6g} t/yr with next to none, and {2:,.6g} t/yr when all the soil loss is carried off. Check the unit, the outlet, R and K.</source>
      <translation>Ninguna capacidad de transporte da {0:,.6g} t/año aquí: el modelo alcanza {1:,.6g} t/año con una capacidad casi nula, y {2:,.6g} t/año cuando se arrastra toda la pérdida de suelo. Revise la unidad, la salida, R y K.</translation>
    </message>
    <message>
      <source>Nobody can say which sediment model is right here. Much of this plan was locked in or kept from an earlier one, so it is not set against other plans.</source>
      <translation>Nadie puede decir qué modelo de sedimentos es el correcto aquí. Gran parte de este plan era obligatoria o se conservó de uno anterior, así que no se compara con otros planes.</translation>
    </message>
    <message>
      <source>Nobody can say which sediment model is right here. Under each, this plan gets at least {0} of what that model's own best plan would.</source>
      <translation>Nadie puede decir qué modelo de sedimento es el correcto aquí. Con cada uno, este plan logra al menos el {0} de lo que lograría el mejor plan de ese modelo.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Ninguno</translation>
    </message>
    <message>
      <source>None of the catchments lies within it. Check it, or leave it out.</source>
      <translation>Ninguna de las cuencas está dentro de este contorno. Revíselo u omítalo.</translation>
    </message>
    <message>
      <source>North</source>
      <translation>Norte</translation>
    </message>
    <message>
      <source>Not carried over:</source>
      <translation>No se trasladó:</translation>
    </message>
    <message>
      <source>Not chosen</source>
      <translation>Sin elegir</translation>
    </message>
    <message>
      <source>Not known</source>
      <translation>Se desconoce</translation>
    </message>
    <message>
      <source>Not needed for a land-cover product that is recognised, and used in place of their usual values. A row per class, with its code (a column named code, lucode, lc_value or value), C (c, c_factor or usle_c) and, if you wish, P (p, p_factor or usle_p).</source>
      <translation>No hace falta para un producto de cobertura del suelo reconocido; si se indica, reemplaza sus valores habituales. Una fila por clase, con su código (una columna llamada code, lucode, lc_value o value), C (c, c_factor o usle_c) y, si lo desea, P (p, p_factor o usle_p).</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>Notas</translation>
    </message>
    <message>
      <source>Nothing counts after it.</source>
      <translation>Nada cuenta después.</translation>
    </message>
    <message>
      <source>Nothing of “{0}” lies in any of the catchments. Check the layer's CRS, filter and selection, or leave it out.</source>
      <translation>Nada de «{0}» está en alguna de las cuencas. Revise el SRC, el filtro y la selección de la capa, u omítala.</translation>
    </message>
    <message>
      <source>Nothing planted</source>
      <translation>Nada plantado</translation>
    </message>
    <message>
      <source>Nothing was changed.</source>
      <translation>No se cambió nada.</translation>
    </message>
    <message>
      <source>Nothing was picked for planting, so {what} stays as it is.</source>
      <translation>No se seleccionó nada para plantar, así que {what} no cambia.</translation>
    </message>
    <message>
      <source>Nothing was picked for planting, so {what} stays at {after}.</source>
      <translation>No se seleccionó nada para plantar, así que {what} se mantiene en {after}.</translation>
    </message>
    <message>
      <source>Nothing was planted: all candidates together remove {0:.2g}% of the yield, which is within the tolerance. Set the tolerance to 0 to plan them all the same.</source>
      <translation>No se plantó nada: todo el terreno candidato evita el {0:.2g}% del aporte, lo que queda dentro de la tolerancia. Ponga la tolerancia en 0 para planificarlo de todos modos.</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Número</translation>
    </message>
    <message>
      <source>Number of DEMs with errors</source>
      <translation>Número de MDE con errores</translation>
    </message>
    <message>
      <source>Number of runs</source>
      <translation>Número de ejecuciones</translation>
    </message>
    <message>
      <source>Number of sites</source>
      <translation>Número de sitios</translation>
    </message>
    <message>
      <source>Number of the product</source>
      <translation>Número del producto</translation>
    </message>
    <message>
      <source>Observed sediment yield (t/yr)</source>
      <translation>Aporte de sedimentos observado (t/año)</translation>
    </message>
    <message>
      <source>Observed yield to calibrate to (t/yr)</source>
      <translation>Aporte observado para calibrar (t/año)</translation>
    </message>
    <message>
      <source>Of all catchments together. R × K is multiplied by one factor to match it.</source>
      <translation>De todas las cuencas juntas. R × K se multiplica por un único factor para igualarlo.</translation>
    </message>
    <message>
      <source>Of that, in the central plan (ha)</source>
      <translation>De eso, en el plan central (ha)</translation>
    </message>
    <message>
      <source>Of the bands of “{0}”, {1} is used, for its name.</source>
      <translation>De las bandas de «{0}» se usa {1}, por su nombre.</translation>
    </message>
    <message>
      <source>Of the export</source>
      <translation>De la exportación</translation>
    </message>
    <message>
      <source>Of the layers in “{0}”, only “{1}” is read, and not {2}. To use another, add it to the project and choose it; to use several, merge them with Merge Vector Layers.</source>
      <translation>De las capas de «{0}» solo se lee «{1}», y no {2}. Para usar otra, añádala al proyecto y elíjala; para usar varias, únalas con Unir capas vectoriales.</translation>
    </message>
    <message>
      <source>Of the layers in “{0}”, “{1}” is read.</source>
      <translation>De las capas de «{0}», se lee «{1}».</translation>
    </message>
    <message>
      <source>Of the yield to be expected with clearing, {0} is removed from today's, and {1} is only avoided, by protecting {2} ha.</source>
      <translation>Del aporte esperable con la tala, el {0} se quita del actual, y el {1} solo se previene, al proteger {2} ha.</translation>
    </message>
    <message>
      <source>Of the {0} in the central plan, {1} are picked in over 80% of {2:,} runs.</source>
      <translation>De las {0} del plan central, {1} se seleccionan en más del 80% de {2:,} ejecuciones.</translation>
    </message>
    <message>
      <source>Of the {0} in the central plan, {1} are picked in the {2:,} run.</source>
      <translation>De las {0} del plan central, {1} se seleccionan en {2:,} ejecución.</translation>
    </message>
    <message>
      <source>On every page. Unset, that of the plan's report.</source>
      <translation>Aparece en cada página. Sin definir, el del informe del plan.</translation>
    </message>
    <message>
      <source>On this DEM</source>
      <translation>En este MDE</translation>
    </message>
    <message>
      <source>Once there is a catchment and a land cover, its classes are listed here.</source>
      <translation>Cuando haya una cuenca y una cobertura del suelo, sus clases se listarán aquí.</translation>
    </message>
    <message>
      <source>One costly pick removes more than all the cheaper ones together, so it goes first.</source>
      <translation>Una selección costosa evita más que todas las más baratas juntas, así que va primero.</translation>
    </message>
    <message>
      <source>One number of the model is fitted, so that the yield before planting equals this.</source>
      <translation>Se ajusta un número del modelo para que el aporte antes de plantar sea igual a este.</translation>
    </message>
    <message>
      <source>One page for a board. It needs costs and an observed yield.</source>
      <translation>Una página para una junta. Necesita costos y un aporte observado.</translation>
    </message>
    <message>
      <source>One patch takes {0:,.4g} ha, but at most {1:,.4g} ha can be planted. Lower the patch size or raise the amount.</source>
      <translation>Un parche ocupa {0:,.4g} ha, pero se pueden plantar como máximo {1:,.4g} ha. Baje el tamaño del parche o suba la cantidad.</translation>
    </message>
    <message>
      <source>One price for all land. A field of the parcels or a raster can give it instead.</source>
      <translation>Un solo precio para todo el terreno. En su lugar puede darlo un campo de las parcelas o un ráster.</translation>
    </message>
    <message>
      <source>One row for each pick, with its gain and the totals so far.</source>
      <translation>Una fila por selección, con su ganancia y los totales acumulados.</translation>
    </message>
    <message>
      <source>One row for each plan under each model.</source>
      <translation>Una fila por cada plan según cada modelo.</translation>
    </message>
    <message>
      <source>One site that is {0:,.4g} m wide takes more than the {1:,.4g} ha that can be planted. Lower the width or raise the amount.</source>
      <translation>Un sitio de {0:,.4g} m de ancho ocupa más que las {1:,.4g} ha que se pueden plantar. Reduzca el ancho o aumente la cantidad.</translation>
    </message>
    <message>
      <source>One value for the whole DEM; if you lack it, choose the soil's texture. About 0.01 for sand and 0.05 for silt loam.</source>
      <translation>Un solo valor para todo el MDE; si no lo tiene, elija la textura del suelo. Cerca de 0.01 para arena y 0.05 para suelo franco limoso.</translation>
    </message>
    <message>
      <source>One value for the whole DEM; if you lack it, give the yearly rainfall. Some hundreds in northern Europe, several thousand in the humid tropics.</source>
      <translation>Un solo valor para todo el MDE; si no lo tiene, indique la lluvia anual. Algunos cientos en el norte de Europa, varios miles en el trópico húmedo.</translation>
    </message>
    <message>
      <source>Only its codes say so, and other maps use the same.</source>
      <translation>Solo lo indican sus códigos, y otros mapas usan los mismos.</translation>
    </message>
    <message>
      <source>Only sediment counts as a benefit: not timber, carbon, water or wildlife.</source>
      <translation>Solo el sedimento cuenta como beneficio: no la madera, el carbono, el agua ni la fauna.</translation>
    </message>
    <message>
      <source>Only the land within these polygons is planned.</source>
      <translation>Solo se planifica el terreno dentro de estos polígonos.</translation>
    </message>
    <message>
      <source>Open a file</source>
      <translation>Abrir un archivo</translation>
    </message>
    <message>
      <source>Open an InVEST SDR or NDR parameter file</source>
      <translation>Abrir un archivo de parámetros de InVEST SDR o NDR</translation>
    </message>
    <message>
      <source>Open the report</source>
      <translation>Abrir el informe</translation>
    </message>
    <message>
      <source>OpenStreetMap's tile service does not allow fetching the hundreds of tiles that a field kit prints. Choose an aerial image, a map in a file, the DEM, or a web map whose terms allow printing.</source>
      <translation>El servicio de teselas de OpenStreetMap no permite descargar los cientos de teselas que imprime un kit de campo. Elija una imagen aérea, un mapa en un archivo, el MDE o un mapa web cuyas condiciones permitan imprimir.</translation>
    </message>
    <message>
      <source>Or plan it as a region.</source>
      <translation>O planifíquela como región.</translation>
    </message>
    <message>
      <source>Order</source>
      <translation>Orden</translation>
    </message>
    <message>
      <source>Order of work</source>
      <translation>Orden de trabajo</translation>
    </message>
    <message>
      <source>Other classes</source>
      <translation>Otras clases</translation>
    </message>
    <message>
      <source>Outlet</source>
      <translation>Salida de la cuenca</translation>
    </message>
    <message>
      <source>Outlet or dam</source>
      <translation>Salida o presa</translation>
    </message>
    <message>
      <source>Outlet {0}</source>
      <translation>Salida {0}</translation>
    </message>
    <message>
      <source>Outlets as placed</source>
      <translation>Salidas tal como se ubicaron</translation>
    </message>
    <message>
      <source>Outlets {0} and {1} fall on the same cell, lake or polygon. Remove one, or lower the snapping distance.</source>
      <translation>Las salidas {0} y {1} caen en la misma celda, lago o polígono. Quite una o baje la distancia de ajuste.</translation>
    </message>
    <message>
      <source>Outlines</source>
      <translation>Contornos</translation>
    </message>
    <message>
      <source>Outlines (KML)</source>
      <translation>Contornos (KML)</translation>
    </message>
    <message>
      <source>Outlines were edited, so the plan's total cost and gain do not hold.</source>
      <translation>Se editaron contornos, por lo que el costo y la ganancia totales del plan ya no valen.</translation>
    </message>
    <message>
      <source>Over {0:g}% planted</source>
      <translation>Más del {0:g}% plantado</translation>
    </message>
    <message>
      <source>Over {0} year</source>
      <translation>En {0} año</translation>
    </message>
    <message>
      <source>Over {0} years</source>
      <translation>En {0} años</translation>
    </message>
    <message>
      <source>Overhead (% of a site's cost)</source>
      <translation>Gastos generales (% del costo de un sitio)</translation>
    </message>
    <message>
      <source>Overhead adds {0} to a site's cost once, and upkeep {1} in each later year.</source>
      <translation>Los gastos generales suman una vez el {0} al costo de un sitio, y el mantenimiento el {1} en cada año posterior.</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Vista general</translation>
    </message>
    <message>
      <source>Own C table</source>
      <translation>Tabla de C propia</translation>
    </message>
    <message>
      <source>P (%)</source>
      <translation>P (%)</translation>
    </message>
    <message>
      <source>P as a raster</source>
      <translation>P como ráster</translation>
    </message>
    <message>
      <source>P factor</source>
      <translation>factor P</translation>
    </message>
    <message>
      <source>Page</source>
      <translation>Página</translation>
    </message>
    <message>
      <source>Paid in each later year.</source>
      <translation>Se paga en cada año posterior.</translation>
    </message>
    <message>
      <source>Paid once, with the work.</source>
      <translation>Se pagan una vez, con la obra.</translation>
    </message>
    <message>
      <source>Parcels are planted whole: all the candidate land in each.</source>
      <translation>Las parcelas se plantan enteras: todo el terreno candidato de cada una.</translation>
    </message>
    <message>
      <source>Parcels to plant whole</source>
      <translation>Parcelas que se plantan enteras</translation>
    </message>
    <message>
      <source>Parcels, dams, mapped rivers, calibration and more.</source>
      <translation>Parcelas, presas, ríos cartografiados, calibración y más.</translation>
    </message>
    <message>
      <source>Part of the reduction that is only avoided (% of the yield before)</source>
      <translation>Parte de la reducción que solo se previene (% del aporte inicial)</translation>
    </message>
    <message>
      <source>Part of this area is published only in cells of 90 m. In smaller cells its slopes and its soil loss come out too low, and a plan would pass it over. Set the cell size to 90 m.</source>
      <translation>Parte de esta zona solo se publica en celdas de 90 m. En celdas más pequeñas, sus pendientes y su pérdida de suelo resultan demasiado bajas, y un plan la pasaría por alto. Fije el tamaño de celda en 90 m.</translation>
    </message>
    <message>
      <source>Pasture</source>
      <translation>Pastizal</translation>
    </message>
    <message>
      <source>Patches were asked to cover at least {0}.</source>
      <translation>Se pidió que los parches cubrieran al menos {0}.</translation>
    </message>
    <message>
      <source>Per hectare planted, not for the whole parcel. A parcel whose field is empty is left out.</source>
      <translation>Por hectárea plantada, no por toda la parcela. Se omite la parcela cuyo campo esté vacío.</translation>
    </message>
    <message>
      <source>Phosphorus</source>
      <translation>Fósforo</translation>
    </message>
    <message>
      <source>Phosphorus (%)</source>
      <translation>Fósforo (%)</translation>
    </message>
    <message>
      <source>Phosphorus export before planting (kg/yr)</source>
      <translation>Exportación de fósforo antes de plantar (kg/año)</translation>
    </message>
    <message>
      <source>Phosphorus goes by class, but these measures name no class that the land becomes: {0}. Give each one under “code”, with a row for it in the table of C.</source>
      <translation>El fósforo va por clase, pero estas medidas no indican en qué clase se convierte el terreno: {0}. Dé a cada una la suya en «code», con una fila para ella en la tabla de C.</translation>
    </message>
    <message>
      <source>Phosphorus goes by class, so give the class that planted land becomes.</source>
      <translation>El fósforo va por clase, así que indique la clase en que se convierte el terreno plantado.</translation>
    </message>
    <message>
      <source>Phosphorus is the surface export by InVEST's NDR model, from the loads in your table, with IC0 = {0:.3f}. It is uncalibrated, and leaves out sewage, banks and groundwater.</source>
      <translation>El fósforo es la exportación superficial según el modelo NDR de InVEST, a partir de las cargas de su tabla, con IC0 = {0:.3f}. No está calibrado, y omite las aguas residuales, las orillas y el agua subterránea.</translation>
    </message>
    <message>
      <source>Phosphorus needs a land cover, and your own table with the columns load_p, eff_p and crit_len_p. Give both, or do without phosphorus [PHOSPHORUS].</source>
      <translation>El fósforo necesita una cobertura del suelo y una tabla propia con las columnas load_p, eff_p y crit_len_p. Indique ambas, o prescinda del fósforo [PHOSPHORUS].</translation>
    </message>
    <message>
      <source>Phosphorus removed (% of the export before)</source>
      <translation>Fósforo evitado (% de la exportación previa)</translation>
    </message>
    <message>
      <source>Phosphorus removed (% of the export)</source>
      <translation>Fósforo evitado (% de la exportación)</translation>
    </message>
    <message>
      <source>Phosphorus removed (kg/yr)</source>
      <translation>Fósforo evitado (kg/año)</translation>
    </message>
    <message>
      <source>Phosphorus removed by a streamside strip of that size (kg/yr)</source>
      <translation>Fósforo evitado por una franja ribereña de ese tamaño (kg/año)</translation>
    </message>
    <message>
      <source>Phosphorus: Borselli k</source>
      <translation>Fósforo: k de Borselli</translation>
    </message>
    <message>
      <source>Phosphorus: runoff proxy</source>
      <translation>Fósforo: indicador de escorrentía</translation>
    </message>
    <message>
      <source>Pick a point on a river, or give an extent.</source>
      <translation>Elija un punto de un río o indique una extensión.</translation>
    </message>
    <message>
      <source>Pick it on the map, or name its CRS, as in 15.15,48.15 [EPSG:4326].</source>
      <translation>Elíjalo en el mapa o indique su SRC, como en 15.15,48.15 [EPSG:4326].</translation>
    </message>
    <message>
      <source>Picked in</source>
      <translation>Seleccionado en</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Plan again</source>
      <translation>Planificar de nuevo</translation>
    </message>
    <message>
      <source>Plan as a raster</source>
      <translation>Plan como ráster</translation>
    </message>
    <message>
      <source>Plan as polygons</source>
      <translation>Plan como polígonos</translation>
    </message>
    <message>
      <source>Plan for it too</source>
      <translation>Planificar también para él</translation>
    </message>
    <message>
      <source>Plan for {0} ha: {1}</source>
      <translation>Plan para {0} ha: {1}</translation>
    </message>
    <message>
      <source>Plan from a DEM and land cover…</source>
      <translation>Planificar desde un MDE y la cobertura del suelo…</translation>
    </message>
    <message>
      <source>Plan from an InVEST file…</source>
      <translation>Planificar desde un archivo de InVEST…</translation>
    </message>
    <message>
      <source>Plan step by step</source>
      <translation>Planificar paso a paso</translation>
    </message>
    <message>
      <source>Plan the next year</source>
      <translation>Planificar otro año</translation>
    </message>
    <message>
      <source>Planning {0:,} catchment</source>
      <translation>Planificando {0:,} cuenca</translation>
    </message>
    <message>
      <source>Planning {0:,} catchments</source>
      <translation>Planificando {0:,} cuencas</translation>
    </message>
    <message>
      <source>Plant a number of cells</source>
      <translation>Plantar un número de celdas</translation>
    </message>
    <message>
      <source>Plant a percentage of the candidates</source>
      <translation>Plantar un porcentaje del terreno candidato</translation>
    </message>
    <message>
      <source>Plant an area (ha)</source>
      <translation>Plantar un área (ha)</translation>
    </message>
    <message>
      <source>Plant in the order of the list.</source>
      <translation>Plante en el orden de la lista.</translation>
    </message>
    <message>
      <source>Plant in the streams too</source>
      <translation>Plantar también en los cauces</translation>
    </message>
    <message>
      <source>Plant trees</source>
      <translation>Plantar árboles</translation>
    </message>
    <message>
      <source>Planted</source>
      <translation>Plantado</translation>
    </message>
    <message>
      <source>Planted (ha)</source>
      <translation>Plantado (ha)</translation>
    </message>
    <message>
      <source>Planted land becomes</source>
      <translation>Lo plantado pasa a ser</translation>
    </message>
    <message>
      <source>Planted land becomes this class (1 or 0)</source>
      <translation>El terreno plantado pasa a esta clase (1 o 0)</translation>
    </message>
    <message>
      <source>Planted land gets C = {0:g}, less than the {1:g} of class {2}, so the reduction may be too high. Clear that C [FOREST_C] to use the class.</source>
      <translation>La tierra plantada recibe C = {0:g}, menos que el {1:g} de la clase {2}, así que la reducción puede ser demasiado alta. Borre ese C [FOREST_C] para usar la clase.</translation>
    </message>
    <message>
      <source>Planted land gets a C of {0}.</source>
      <translation>El terreno plantado recibe un C de {0}.</translation>
    </message>
    <message>
      <source>Planted land is given a cover factor C of {0:g}, that of class {1}.</source>
      <translation>Al terreno plantado se le da un factor de cobertura C de {0:g}, el de la clase {1}.</translation>
    </message>
    <message>
      <source>Planted land is given a cover factor C of {0:g}.</source>
      <translation>Al terreno plantado se le da un factor de cobertura C de {0:g}.</translation>
    </message>
    <message>
      <source>Planting</source>
      <translation>Plantación</translation>
    </message>
    <message>
      <source>Planting all {0} of candidate land would remove {1}.</source>
      <translation>Plantar las {0} de terreno candidato evitaría {1}.</translation>
    </message>
    <message>
      <source>Planting has a price, so protection needs one too. Give it per hectare.</source>
      <translation>La plantación tiene precio, así que la protección también lo necesita. Indíquelo por hectárea.</translation>
    </message>
    <message>
      <source>Planting plan</source>
      <translation>Plan de plantación</translation>
    </message>
    <message>
      <source>Planting plan for a region</source>
      <translation>Plan de plantación para una región</translation>
    </message>
    <message>
      <source>Planting plan for many catchments</source>
      <translation>Plan de plantación para muchas cuencas</translation>
    </message>
    <message>
      <source>Planting plan from land cover (start here)</source>
      <translation>Plan de plantación desde la cobertura del suelo (empiece aquí)</translation>
    </message>
    <message>
      <source>Planting priority</source>
      <translation>Prioridad de plantación</translation>
    </message>
    <message>
      <source>Planting sites</source>
      <translation>Sitios de plantación</translation>
    </message>
    <message>
      <source>Planting stopped at {0:,} cell with {1:,.2f} of the budget left: nothing else that it pays for lowers the yield.</source>
      <translation>La plantación se detuvo en {0:,} celda, con {1:,.2f} del presupuesto sin gastar: nada más que se pueda pagar con eso reduce el aporte.</translation>
    </message>
    <message>
      <source>Planting stopped at {0:,} cells with {1:,.2f} of the budget left: nothing else that it pays for lowers the yield.</source>
      <translation>La plantación se detuvo en {0:,} celdas, con {1:,.2f} del presupuesto sin gastar: nada más que se pueda pagar con eso reduce el aporte.</translation>
    </message>
    <message>
      <source>Planting stopped at {0:,} of the {1:,.0f} cell asked for: nothing else that fits lowers the yield.</source>
      <translation>La plantación se detuvo en {0:,} de {1:,.0f} celda pedida: nada más que quepa reduce el aporte.</translation>
    </message>
    <message>
      <source>Planting stopped at {0:,} of the {1:,.0f} cells asked for: nothing else that fits lowers the yield.</source>
      <translation>La plantación se detuvo en {0:,} de las {1:,.0f} celdas pedidas: nada más que quepa reduce el aporte.</translation>
    </message>
    <message>
      <source>Planting stopped early, since going on would remove at most {0:.2g}% of the yield. That spared {1:,.2f} ha.</source>
      <translation>La plantación se detuvo antes de la meta, pues seguir evitaría como máximo el {0:.2g}% del aporte. Así se ahorraron {1:,.2f} ha.</translation>
    </message>
    <message>
      <source>Planting stopped early, since going on would remove at most {0:.2g}% of the yield. That spared {2:,.2f} of the budget, the price of about {1:,.2f} ha.</source>
      <translation>La plantación se detuvo antes, pues seguir evitaría como máximo el {0:.2g}% del aporte. Eso ahorró {2:,.2f} del presupuesto, el precio de unas {1:,.2f} ha.</translation>
    </message>
    <message>
      <source>Planting stopped {0} short of the goal, as they could remove only {1} more.</source>
      <translation>La plantación se detuvo a {0} de la meta, pues con ellas solo se evitaría {1} más.</translation>
    </message>
    <message>
      <source>Planting stops before the goal once all the remaining candidates together could remove less than this share of the yield. That spares land and time. 0 plants on.</source>
      <translation>La plantación se detiene antes de la meta cuando todo el terreno candidato restante podría evitar menos que esta proporción del aporte. Eso ahorra terreno y tiempo. Con 0 se sigue plantando.</translation>
    </message>
    <message>
      <source>Planting {0:.2g}% of the catchment removes {1:.1f}% of the yield in this model. Do not expect that of the river: the model lets a few planted cells on a flow line hold back all that drains through them, where real runoff would cut a channel. Flat land and small cells make that worse. Compare the sediment models, set a larger cell size [CELL_SIZE], or calibrate to an observed yield.</source>
      <translation>Plantar el {0:.2g}% de la cuenca evita el {1:.1f}% del aporte en este modelo. No espere eso del río: el modelo permite que unas pocas celdas plantadas sobre una línea de flujo retengan todo lo que drena por ellas, cuando la escorrentía real abriría un canal. El terreno plano y las celdas pequeñas lo agravan. Compare los modelos de sedimentos, fije un tamaño de celda mayor [CELL_SIZE] o calibre con un aporte observado.</translation>
    </message>
    <message>
      <source>Planting {0}</source>
      <translation>Plantar {0}</translation>
    </message>
    <message>
      <source>Planting {0} ha cuts the sediment that reaches the outlet by {1}.</source>
      <translation>Plantar {0} ha reduce el sedimento que llega a la salida en un {1}.</translation>
    </message>
    <message>
      <source>Point on a river</source>
      <translation>Punto de un río</translation>
    </message>
    <message>
      <source>Polygons of “{0}” overlap on {1:,} cell. It goes to the first in the layer.</source>
      <translation>Los polígonos de «{0}» se superponen en {1:,} celda. Se asigna al primero de la capa.</translation>
    </message>
    <message>
      <source>Polygons of “{0}” overlap on {1:,} cells. Each goes to the first in the layer.</source>
      <translation>Los polígonos de «{0}» se superponen en {1:,} celdas. Cada una se asigna al primero de la capa.</translation>
    </message>
    <message>
      <source>Positive cells are planted.</source>
      <translation>Se plantan las celdas positivas.</translation>
    </message>
    <message>
      <source>Price of planting (money per ha)</source>
      <translation>Precio de plantar (dinero por ha)</translation>
    </message>
    <message>
      <source>Price of protection (money per ha)</source>
      <translation>Precio de la protección (dinero por ha)</translation>
    </message>
    <message>
      <source>Protection</source>
      <translation>Protección</translation>
    </message>
    <message>
      <source>Protection has a price, so planting needs one too. Give both, or neither.</source>
      <translation>La protección tiene precio, así que la plantación también lo necesita. Indique ambos, o ninguno.</translation>
    </message>
    <message>
      <source>Protection per hectare</source>
      <translation>Protección por hectárea</translation>
    </message>
    <message>
      <source>Proven upper limit</source>
      <translation>Cota superior demostrada</translation>
    </message>
    <message>
      <source>Purple: the sites. The first are numbered.</source>
      <translation>Morado: los sitios. Los primeros llevan su número.</translation>
    </message>
    <message>
      <source>QGIS cannot read {0}. Choose another file.</source>
      <translation>QGIS no puede leer {0}. Elija otro archivo.</translation>
    </message>
    <message>
      <source>QGIS could not export the layout</source>
      <translation>QGIS no pudo exportar la composición</translation>
    </message>
    <message>
      <source>QGIS does not know the CRS EPSG:{0}, so its database of coordinate systems is missing or damaged. Nothing is wrong with your data. Restart QGIS, or install it again.</source>
      <translation>QGIS no conoce el SRC EPSG:{0}, así que su base de datos de sistemas de coordenadas falta o está dañada. Sus datos no tienen ningún problema. Reinicie QGIS o instálelo de nuevo.</translation>
    </message>
    <message>
      <source>QGIS has lost its definition of the CRS {0}. Nothing is wrong with your data. Run again; if this comes back, save the project and open it again.</source>
      <translation>QGIS perdió su definición del SRC {0}. Sus datos no tienen ningún problema. Ejecute de nuevo; si se repite, guarde el proyecto y vuelva a abrirlo.</translation>
    </message>
    <message>
      <source>QGIS makes layouts only on its main thread. Do not run this in a task.</source>
      <translation>QGIS solo crea composiciones en su hilo principal. No ejecute esto en una tarea.</translation>
    </message>
    <message>
      <source>R and K were not both given, so the results are percentages and no tonnes. As single numbers those two change neither the sites nor the percentages. For tonnes, give them, or the yearly rainfall and the soil texture, or an observed yield.</source>
      <translation>Falta R o K, así que los resultados son porcentajes, sin toneladas. Como números únicos, esos dos factores no cambian los sitios ni los porcentajes. Para obtener toneladas, indique ambos, o la lluvia anual y la textura del suelo, o un aporte observado.</translation>
    </message>
    <message>
      <source>R as a raster, MJ·mm/(ha·h·yr)</source>
      <translation>R como ráster, MJ·mm/(ha·h·año)</translation>
    </message>
    <message>
      <source>R is estimated from it by an equation fitted to the United States. Elsewhere that is rough, so prefer a local R.</source>
      <translation>Con ella se estima R mediante una ecuación ajustada para Estados Unidos. En otros lugares es solo aproximada, así que prefiera un R local.</translation>
    </message>
    <message>
      <source>R is estimated from the yearly rainfall, as {0:,.0f} on average, by the equation of Renard and Freimund (1994) for the United States.</source>
      <translation>R se estima a partir de la lluvia anual, en {0:,.0f} como promedio, con la ecuación de Renard y Freimund (1994) para Estados Unidos.</translation>
    </message>
    <message>
      <source>R is taken to be in N/h and K in t·h/(ha·N), as is usual in central Europe. Their product is the same as in MJ and mm.</source>
      <translation>Se asume que R está en N/h y K en t·h/(ha·N), como es habitual en Europa central. Su producto es el mismo que en MJ y mm.</translation>
    </message>
    <message>
      <source>R reaches {0:g}; outside deserts it is 100 to 40,000 MJ·mm/(ha·h·yr). Multiply an R in US units by 17.02, and one in N/h by 10.</source>
      <translation>R llega a {0:g}; fuera de los desiertos va de 100 a 40,000 MJ·mm/(ha·h·año). Multiplique un R en unidades de EE. UU. por 17.02, y uno en N/h por 10.</translation>
    </message>
    <message>
      <source>R × K was multiplied by {0:.4g}, so that the yield equals the observed one; an R or a K that was not given counts as 1. The model's other parameters were not fitted.</source>
      <translation>R × K se multiplicó por {0:.4g} para que el aporte iguale al observado; un R o un K que no se indicó cuenta como 1. Los demás parámetros del modelo no se ajustaron.</translation>
    </message>
    <message>
      <source>RUSLE takes a channel for a very long hillslope, so LS is far too large where flow gathers. Choose InVEST's LS method, which has a cap, or plan under the SDR or the capacity model, which treat streams as streams.</source>
      <translation>RUSLE toma un cauce por una ladera muy larga, así que LS es excesivo donde se concentra el flujo. Elija el método de LS de InVEST, que tiene un tope, o planifique con el modelo SDR o el de capacidad de transporte, que tratan los cauces como cauces.</translation>
    </message>
    <message>
      <source>RUSLE's cover factor: soil loss as a share of that from bare soil.</source>
      <translation>El factor de cobertura de RUSLE: la pérdida de suelo como proporción de la del suelo desnudo.</translation>
    </message>
    <message>
      <source>Rainfall</source>
      <translation>Lluvia</translation>
    </message>
    <message>
      <source>Rainfall erosivity R, MJ·mm/(ha·h·yr)</source>
      <translation>Erosividad de la lluvia R, MJ·mm/(ha·h·año)</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>Semilla aleatoria</translation>
    </message>
    <message>
      <source>Range</source>
      <translation>Intervalo</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>Puesto</translation>
    </message>
    <message>
      <source>Raster of prices (money per ha)</source>
      <translation>Ráster de precios (dinero por ha)</translation>
    </message>
    <message>
      <source>Ratios fitted to two particular catchments. They rank sites usefully elsewhere, but the tonnes mean little until you give an observed yield.</source>
      <translation>Razones ajustadas a dos cuencas concretas. Sirven para ordenar los sitios en otros lugares, pero las toneladas significan poco mientras no indique un aporte observado.</translation>
    </message>
    <message>
      <source>Reaching the outlet</source>
      <translation>Llega a la salida</translation>
    </message>
    <message>
      <source>Reaching the outlets</source>
      <translation>Llega a las salidas</translation>
    </message>
    <message>
      <source>Read the warnings near the end of this report.</source>
      <translation>Lea las advertencias hacia el final de este informe.</translation>
    </message>
    <message>
      <source>Reading the DEM</source>
      <translation>Leyendo el MDE</translation>
    </message>
    <message>
      <source>Reading the factors</source>
      <translation>Leyendo los factores</translation>
    </message>
    <message>
      <source>Reading the inputs</source>
      <translation>Leyendo las entradas</translation>
    </message>
    <message>
      <source>Reading the land cover</source>
      <translation>Leyendo la cobertura del suelo</translation>
    </message>
    <message>
      <source>Reading the reduction curve</source>
      <translation>Leyendo la curva de reducción</translation>
    </message>
    <message>
      <source>Reading the sites</source>
      <translation>Leyendo los sitios</translation>
    </message>
    <message>
      <source>Recognise it</source>
      <translation>Reconocerlo</translation>
    </message>
    <message>
      <source>Reduction</source>
      <translation>Reducción</translation>
    </message>
    <message>
      <source>Reduction (% of its own yield)</source>
      <translation>Reducción (% de su propio aporte)</translation>
    </message>
    <message>
      <source>Reduction (% of the region's yield)</source>
      <translation>Reducción (% del aporte de la región)</translation>
    </message>
    <message>
      <source>Reduction (% of the yield before)</source>
      <translation>Reducción (% del aporte inicial)</translation>
    </message>
    <message>
      <source>Reduction (%)</source>
      <translation>Reducción (%)</translation>
    </message>
    <message>
      <source>Reduction (t/yr)</source>
      <translation>Reducción (t/año)</translation>
    </message>
    <message>
      <source>Reduction against area planted</source>
      <translation>Reducción frente al área plantada</translation>
    </message>
    <message>
      <source>Reduction against co-benefit</source>
      <translation>Reducción frente al cobeneficio</translation>
    </message>
    <message>
      <source>Reduction by the central plan in each run</source>
      <translation>Reducción del plan central en cada ejecución</translation>
    </message>
    <message>
      <source>Reduction by the central plan, percentile {0} (t/yr)</source>
      <translation>Reducción del plan central, percentil {0} (t/año)</translation>
    </message>
    <message>
      <source>Reduction by the work that is done (% of the yield without it)</source>
      <translation>Reducción por la obra ya hecha (% del aporte sin ella)</translation>
    </message>
    <message>
      <source>Reduction curve</source>
      <translation>Curva de reducción</translation>
    </message>
    <message>
      <source>Reduction so far</source>
      <translation>Reducción acumulada</translation>
    </message>
    <message>
      <source>Reduction so far (%)</source>
      <translation>Reducción acumulada (%)</translation>
    </message>
    <message>
      <source>Reduction so far (t/yr)</source>
      <translation>Reducción acumulada (t/año)</translation>
    </message>
    <message>
      <source>Reduction so far under {0} (%)</source>
      <translation>Reducción acumulada con {0} (%)</translation>
    </message>
    <message>
      <source>Reduction under CAMF (%, with all three models)</source>
      <translation>Reducción con CAMF (%, con los tres modelos)</translation>
    </message>
    <message>
      <source>Reduction under InVEST SDR (%, with all three models)</source>
      <translation>Reducción con InVEST SDR (%, con los tres modelos)</translation>
    </message>
    <message>
      <source>Reduction under transport capacity (%, with all three models)</source>
      <translation>Reducción con capacidad de transporte (%, con los tres modelos)</translation>
    </message>
    <message>
      <source>Reduction with every candidate planted (t/yr)</source>
      <translation>Reducción con todo el terreno candidato plantado (t/año)</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Quitar</translation>
    </message>
    <message>
      <source>Removed by its own plan</source>
      <translation>Evitado por su propio plan</translation>
    </message>
    <message>
      <source>Rename the columns, or name them under the advanced parameters.</source>
      <translation>Cambie el nombre de las columnas o indíquelas en los parámetros avanzados.</translation>
    </message>
    <message>
      <source>Replaces the preset and the ratio, wherever it has a value.</source>
      <translation>Reemplaza el preajuste y la razón allí donde tiene valor.</translation>
    </message>
    <message>
      <source>Replaces the preset's ratio.</source>
      <translation>Reemplaza la razón del preajuste.</translation>
    </message>
    <message>
      <source>Replaces the scaled slope, wherever it has a value.</source>
      <translation>Reemplaza la pendiente escalada allí donde tiene valor.</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Informe</translation>
    </message>
    <message>
      <source>Report what the plan removes</source>
      <translation>Informar de lo que evita el plan</translation>
    </message>
    <message>
      <source>Retention ({0}) is above saturation ({1}) in {2:,} cell. Lower the first or raise the second.</source>
      <translation>La retención ({0}) supera la saturación ({1}) en {2:,} celda. Baje la primera o suba la segunda.</translation>
    </message>
    <message>
      <source>Retention ({0}) is above saturation ({1}) in {2:,} cells. Lower the first or raise the second.</source>
      <translation>La retención ({0}) supera la saturación ({1}) en {2:,} celdas. Baje la primera o suba la segunda.</translation>
    </message>
    <message>
      <source>Retention capacity after planting</source>
      <translation>Capacidad de retención después de plantar</translation>
    </message>
    <message>
      <source>Retention capacity before planting</source>
      <translation>Capacidad de retención antes de plantar</translation>
    </message>
    <message>
      <source>Risk of clearing</source>
      <translation>Riesgo de tala</translation>
    </message>
    <message>
      <source>Risk of clearing (0 to 1)</source>
      <translation>Riesgo de tala (0 a 1)</translation>
    </message>
    <message>
      <source>Risk of clearing as a raster (0 to 1)</source>
      <translation>Riesgo de tala como ráster (0 a 1)</translation>
    </message>
    <message>
      <source>Robustness of the planting plan</source>
      <translation>Robustez del plan de plantación</translation>
    </message>
    <message>
      <source>Routes sediment to the outlet, with or without a plan of your own.</source>
      <translation>Enruta el sedimento hasta la salida, con o sin un plan suyo.</translation>
    </message>
    <message>
      <source>Routing flow</source>
      <translation>Enrutando el flujo</translation>
    </message>
    <message>
      <source>Routing flow as InVEST does</source>
      <translation>Enrutando el flujo como InVEST</translation>
    </message>
    <message>
      <source>Routing sediment</source>
      <translation>Enrutando el sedimento</translation>
    </message>
    <message>
      <source>Row {0} has more cells than the header. Put quotes around names and decimals that hold the separator, or save the table with semicolons.</source>
      <translation>La fila {0} tiene más celdas que el encabezado. Ponga entre comillas los nombres y los decimales que contengan el separador, o guarde la tabla con punto y coma.</translation>
    </message>
    <message>
      <source>Row {0} has “{1}” under “{2}”. Give one of: {3}.</source>
      <translation>La fila {0} tiene «{1}» en «{2}». Indique uno de estos: {3}.</translation>
    </message>
    <message>
      <source>Row {0} has “{1}” under “{2}”. Give {3}, or remove the row.</source>
      <translation>La fila {0} tiene «{1}» en «{2}». Indique {3}, o quite la fila.</translation>
    </message>
    <message>
      <source>Row {0} speaks of a unit: “{1}”. Put it in the title of its column, as in “cost (USD/acre)” or “cost (USD/ha)”.</source>
      <translation>La fila {0} menciona una unidad: «{1}». Póngala en el título de su columna, como en «cost (USD/acre)» o «cost (USD/ha)».</translation>
    </message>
    <message>
      <source>Row {0}, “{1}”, lowers neither the C nor the P of its classes, so it can never gain. Correct or remove it. To protect standing forest, give a risk of clearing [CLEARING_RISK] in its place.</source>
      <translation>La fila {0}, «{1}», no baja ni el C ni el P de sus clases, así que nunca puede dar ganancia. Corríjala o quítela. Para proteger bosque en pie, indique en su lugar un riesgo de tala [CLEARING_RISK].</translation>
    </message>
    <message>
      <source>Row {0}, “{1}”:</source>
      <translation>Fila {0}, «{1}»:</translation>
    </message>
    <message>
      <source>Row {row} has no name. Give each measure one.</source>
      <translation>La fila {row} no tiene nombre. Dé uno a cada medida.</translation>
    </message>
    <message>
      <source>Row {row} has {value} under “{column}”, but class codes are whole numbers, without thousands separators. Are the columns swapped?</source>
      <translation>La fila {row} tiene {value} en «{column}», pero los códigos de clase son números enteros, sin separador de miles. ¿Están intercambiadas las columnas?</translation>
    </message>
    <message>
      <source>Row {row} has “{value}” under “{column}”, but the {label} is a number from {low:g} to {high:g}. Correct it, or check whether the columns are swapped.</source>
      <translation>La fila {row} tiene «{value}» en «{column}», pero el {label} es un número de {low:g} a {high:g}. Corríjalo o revise si las columnas están intercambiadas.</translation>
    </message>
    <message>
      <source>Row {row} has “{value}” under “{column}”, but the {label} is a number from {low:g} to {high:g}. The column holds only whole numbers: if they are percent or times 1,000, end its title in “(%)” or “(x1000)”; if they are codes, the columns are swapped.</source>
      <translation>La fila {row} tiene «{value}» en «{column}», pero el valor de {label} es un número de {low:g} a {high:g}. La columna solo tiene números enteros: si son porcentajes o están multiplicados por 1,000, termine su título en «(%)» o «(x1000)»; si son códigos, las columnas están intercambiadas.</translation>
    </message>
    <message>
      <source>Row {row} has “{value}” under “{column}”, which could be thousands or decimals. Write it without a thousands separator, or with another number of decimals.</source>
      <translation>La fila {row} tiene «{value}» en «{column}», que podría llevar miles o decimales. Escríbalo sin separador de miles o con otra cantidad de decimales.</translation>
    </message>
    <message>
      <source>Row {row} has “{value}” under “{column}”, which is not a number. Correct it.</source>
      <translation>La fila {row} tiene «{value}» en «{column}», que no es un número. Corríjalo.</translation>
    </message>
    <message>
      <source>Row {row}, “{name}”, has a code that is no whole number. Correct or clear it.</source>
      <translation>La fila {row}, «{name}», tiene un código que no es un número entero. Corríjalo o bórrelo.</translation>
    </message>
    <message>
      <source>Row {row}, “{name}”, has a negative cost. Give one of 0 or more.</source>
      <translation>La fila {row}, «{name}», tiene un costo negativo. Indique uno de 0 o más.</translation>
    </message>
    <message>
      <source>Row {row}, “{name}”, has neither C nor P, so it would do nothing. Give one.</source>
      <translation>La fila {row}, «{name}», no tiene C ni P, así que no haría nada. Indique uno de los dos.</translation>
    </message>
    <message>
      <source>Row {row}, “{name}”, has no cost. Give one per hectare, or 0.</source>
      <translation>La fila {row}, «{name}», no tiene costo. Indique uno por hectárea, o 0.</translation>
    </message>
    <message>
      <source>Rows {0} and {1} have the same name, “{2}”. Rename or remove one.</source>
      <translation>Las filas {0} y {1} tienen el mismo nombre, «{2}». Cambie el nombre de una o quítela.</translation>
    </message>
    <message>
      <source>Run without numba (same results, far slower)</source>
      <translation>Ejecutar sin numba (mismos resultados, mucho más lento)</translation>
    </message>
    <message>
      <source>Running on {0:,} Dask worker (threads: {1:,}).</source>
      <translation>Ejecutando en {0:,} nodo de Dask (hilos: {1:,}).</translation>
    </message>
    <message>
      <source>Running on {0:,} Dask workers (threads: {1:,}).</source>
      <translation>Ejecutando en {0:,} nodos de Dask (hilos: {1:,}).</translation>
    </message>
    <message>
      <source>Running uncompiled, with the same results but far more slowly: {0}. {1}</source>
      <translation>Ejecutando sin compilar, con los mismos resultados pero mucho más despacio: {0}. {1}</translation>
    </message>
    <message>
      <source>Running {0} search</source>
      <translation>Ejecutando {0} búsqueda</translation>
    </message>
    <message>
      <source>Running {0} searches</source>
      <translation>Ejecutando {0} búsquedas</translation>
    </message>
    <message>
      <source>Runs</source>
      <translation>Ejecuciones</translation>
    </message>
    <message>
      <source>SDR's k (if calibrated)</source>
      <translation>k de SDR (si se calibró)</translation>
    </message>
    <message>
      <source>SDR: Borselli IC0</source>
      <translation>SDR: IC0 de Borselli</translation>
    </message>
    <message>
      <source>SDR: Borselli k</source>
      <translation>SDR: k de Borselli</translation>
    </message>
    <message>
      <source>SDR: maximum L factor</source>
      <translation>SDR: factor L máximo</translation>
    </message>
    <message>
      <source>SDR: maximum delivery ratio</source>
      <translation>SDR: razón máxima de entrega</translation>
    </message>
    <message>
      <source>Sample C values (illustrative)</source>
      <translation>Valores de C de ejemplo (ilustrativos)</translation>
    </message>
    <message>
      <source>Sample DEM (USGS)</source>
      <translation>MDE de ejemplo (USGS)</translation>
    </message>
    <message>
      <source>Sample land cover (made up)</source>
      <translation>Cobertura del suelo de ejemplo (ficticia)</translation>
    </message>
    <message>
      <source>Sand</source>
      <translation>Arena</translation>
    </message>
    <message>
      <source>Sandy clay loam</source>
      <translation>Franco arcillo arenosa</translation>
    </message>
    <message>
      <source>Sandy loam</source>
      <translation>Franco arenosa</translation>
    </message>
    <message>
      <source>Saturation threshold after planting</source>
      <translation>Umbral de saturación después de plantar</translation>
    </message>
    <message>
      <source>Saturation threshold before planting</source>
      <translation>Umbral de saturación antes de plantar</translation>
    </message>
    <message>
      <source>Say which classes are at risk of clearing. The land cover has: {0}.</source>
      <translation>Indique qué clases están en riesgo de tala. La cobertura del suelo tiene: {0}.</translation>
    </message>
    <message>
      <source>Say which classes may be planted. The land cover has: {0}.</source>
      <translation>Indique qué clases se pueden plantar. La cobertura del suelo tiene: {0}.</translation>
    </message>
    <message>
      <source>Say which classes may be planted: unasked, only cropland and pasture are. The land cover has: {0}.</source>
      <translation>Indique qué clases se pueden plantar: si no lo hace, solo se plantan cultivos y pastos. La cobertura del suelo tiene: {0}.</translation>
    </message>
    <message>
      <source>Say which kind of map the land cover is, on page 2.</source>
      <translation>Indique qué tipo de mapa es la cobertura, en la página 2.</translation>
    </message>
    <message>
      <source>Sediment</source>
      <translation>Sedimento</translation>
    </message>
    <message>
      <source>Sediment accumulation</source>
      <translation>Acumulación de sedimento</translation>
    </message>
    <message>
      <source>Sediment accumulation (t/yr)</source>
      <translation>Acumulación de sedimento (t/año)</translation>
    </message>
    <message>
      <source>Sediment accumulation after planting (t/yr)</source>
      <translation>Acumulación de sedimento después de plantar (t/año)</translation>
    </message>
    <message>
      <source>Sediment accumulation before planting (t/yr)</source>
      <translation>Acumulación de sedimento antes de plantar (t/año)</translation>
    </message>
    <message>
      <source>Sediment and the co-benefit</source>
      <translation>El sedimento y el cobeneficio</translation>
    </message>
    <message>
      <source>Sediment deposited under the plan (t/yr)</source>
      <translation>Sedimento depositado con el plan (t/año)</translation>
    </message>
    <message>
      <source>Sediment deposition</source>
      <translation>Depósito de sedimento</translation>
    </message>
    <message>
      <source>Sediment model</source>
      <translation>Modelo de sedimentos</translation>
    </message>
    <message>
      <source>Sediment model: {0}</source>
      <translation>Modelo de sedimentos: {0}</translation>
    </message>
    <message>
      <source>Sediment models: {0}</source>
      <translation>Modelos de sedimentos: {0}</translation>
    </message>
    <message>
      <source>Sediment parameters</source>
      <translation>Parámetros del sedimento</translation>
    </message>
    <message>
      <source>Sediment removed under {0}</source>
      <translation>Sedimento evitado según {0}</translation>
    </message>
    <message>
      <source>See what fewer hectares would do.</source>
      <translation>Vea qué se lograría con menos hectáreas.</translation>
    </message>
    <message>
      <source>Set that against what it costs you to dredge a tonne, or to treat the water.</source>
      <translation>Compárelo con lo que le cuesta dragar una tonelada, o tratar el agua.</translation>
    </message>
    <message>
      <source>Setting up the sediment model</source>
      <translation>Preparando el modelo de sedimentos</translation>
    </message>
    <message>
      <source>Several columns could hold the {0}: {1}. Name one here, or remove the others.</source>
      <translation>Varias columnas podrían contener el {0}: {1}. Indique una aquí o quite las demás.</translation>
    </message>
    <message>
      <source>Several columns could hold the {0}: {1}. Remove all but one.</source>
      <translation>Varias columnas podrían corresponder a «{0}»: {1}. Deje solo una.</translation>
    </message>
    <message>
      <source>Several outlets, or lakes (instead of one)</source>
      <translation>Varias salidas, o lagos (en lugar de una)</translation>
    </message>
    <message>
      <source>Several sheets hold such a table: {0}. Add the right one to the project.</source>
      <translation>Varias hojas contienen una tabla así: {0}. Añada la correcta al proyecto.</translation>
    </message>
    <message>
      <source>Share delivered</source>
      <translation>Proporción entregada</translation>
    </message>
    <message>
      <source>Share of candidate land</source>
      <translation>Proporción del terreno candidato</translation>
    </message>
    <message>
      <source>Share of its yield</source>
      <translation>Proporción de su aporte</translation>
    </message>
    <message>
      <source>Share of maximum</source>
      <translation>Proporción del máximo</translation>
    </message>
    <message>
      <source>Share of plan</source>
      <translation>Proporción del plan</translation>
    </message>
    <message>
      <source>Share of reduction</source>
      <translation>Proporción de la reducción</translation>
    </message>
    <message>
      <source>Share of runs that pick each cell</source>
      <translation>Proporción de ejecuciones que seleccionan cada celda</translation>
    </message>
    <message>
      <source>Share of runs that plant here</source>
      <translation>Proporción de ejecuciones que plantan aquí</translation>
    </message>
    <message>
      <source>Share of the best</source>
      <translation>Proporción del mejor</translation>
    </message>
    <message>
      <source>Share of the best plan's reduction (0 to 1)</source>
      <translation>Proporción de la reducción del mejor plan (0 a 1)</translation>
    </message>
    <message>
      <source>Share of yield</source>
      <translation>Proporción del aporte</translation>
    </message>
    <message>
      <source>Share that each dam traps (0 to 1)</source>
      <translation>Fracción que retiene cada presa (0 a 1)</translation>
    </message>
    <message>
      <source>Share that the dam traps</source>
      <translation>Fracción que retiene la presa</translation>
    </message>
    <message>
      <source>Shares one goal or budget among many catchments, by gain per cost.</source>
      <translation>Reparte una meta o un presupuesto entre muchas cuencas, según la ganancia por costo.</translation>
    </message>
    <message>
      <source>Shift of CAMF's threshold ratios (0 unless calibrated)</source>
      <translation>Desplazamiento de las razones de umbral de CAMF (0 si no se calibró)</translation>
    </message>
    <message>
      <source>Show OpenStreetMap</source>
      <translation>Mostrar OpenStreetMap</translation>
    </message>
    <message>
      <source>Show the files</source>
      <translation>Mostrar los archivos</translation>
    </message>
    <message>
      <source>Shows how much the choice of sediment model matters for where to plant.</source>
      <translation>Muestra cuánto influye la elección del modelo de sedimentos en dónde plantar.</translation>
    </message>
    <message>
      <source>Shows which sites are picked whatever the uncertain parameters are.</source>
      <translation>Muestra qué sitios se seleccionan sean cuales sean los parámetros inciertos.</translation>
    </message>
    <message>
      <source>Side (m)</source>
      <translation>Lado (m)</translation>
    </message>
    <message>
      <source>Silt loam</source>
      <translation>Franco limosa</translation>
    </message>
    <message>
      <source>Silt, very fine sand and clay add up to more than 100% for class {0}.</source>
      <translation>El limo, la arena muy fina y la arcilla suman más del 100% en la clase {0}.</translation>
    </message>
    <message>
      <source>Silt, very fine sand and clay add up to more than 100% for the classes {0}.</source>
      <translation>El limo, la arena muy fina y la arcilla suman más del 100% en las clases {0}.</translation>
    </message>
    <message>
      <source>Silt, very fine sand and clay look like fractions. Give them in percent.</source>
      <translation>El limo, la arena muy fina y la arcilla parecen fracciones. Indíquelos en porcentaje.</translation>
    </message>
    <message>
      <source>Silty clay</source>
      <translation>Arcillo limosa</translation>
    </message>
    <message>
      <source>Silty clay loam</source>
      <translation>Franco arcillo limosa</translation>
    </message>
    <message>
      <source>Single direction (D8)</source>
      <translation>Dirección única (D8)</translation>
    </message>
    <message>
      <source>Site</source>
      <translation>Sitio</translation>
    </message>
    <message>
      <source>Site {0}</source>
      <translation>Sitio {0}</translation>
    </message>
    <message>
      <source>Site {0} has “{1}” under “{2}”. Give every site its own figure there, or leave that site out. Years count from 1.</source>
      <translation>El sitio {0} tiene «{1}» en «{2}». Dé a cada sitio su propia cifra allí, o excluya ese sitio. Los años se cuentan desde 1.</translation>
    </message>
    <message>
      <source>Site {0}: more corners</source>
      <translation>Sitio {0}: más vértices</translation>
    </message>
    <message>
      <source>Sites</source>
      <translation>Sitios</translation>
    </message>
    <message>
      <source>Sites are chosen together, because a strip often works only once it is closed. The search is a heuristic.</source>
      <translation>Los sitios se eligen en conjunto, porque a menudo una franja solo funciona cuando está cerrada. La búsqueda es una heurística.</translation>
    </message>
    <message>
      <source>Sites are chosen together, because a strip often works only once it is closed. With single cells, the search finds the optimal plan for a size very near the goal, and trims or fills it by a heuristic. With parcels or patches, it is a heuristic.</source>
      <translation>Los sitios se eligen en conjunto, porque a menudo una franja solo funciona cuando está cerrada. Con celdas sueltas, la búsqueda halla el plan óptimo para un tamaño muy cercano a la meta y lo recorta o completa con una heurística. Con parcelas o parches, es una heurística.</translation>
    </message>
    <message>
      <source>Sites kept</source>
      <translation>Sitios mantenidos</translation>
    </message>
    <message>
      <source>Sites left out</source>
      <translation>Sitios excluidos</translation>
    </message>
    <message>
      <source>Sites of a plan</source>
      <translation>Sitios de un plan</translation>
    </message>
    <message>
      <source>Sites that get a sheet</source>
      <translation>Sitios que llevan ficha</translation>
    </message>
    <message>
      <source>Sites: {0:,}. Their cost: {1}. Years of work: {2}.</source>
      <translation>Sitios: {0:,}. Su costo: {1}. Años de obra: {2}.</translation>
    </message>
    <message>
      <source>Slope (°)</source>
      <translation>Pendiente (°)</translation>
    </message>
    <message>
      <source>Smallest patch</source>
      <translation>Parche mínimo</translation>
    </message>
    <message>
      <source>Smallest patch (ha)</source>
      <translation>Parche mínimo (ha)</translation>
    </message>
    <message>
      <source>Smallest width</source>
      <translation>Ancho mínimo</translation>
    </message>
    <message>
      <source>Smallest width of a site (m)</source>
      <translation>Ancho mínimo de un sitio (m)</translation>
    </message>
    <message>
      <source>Snap outlets to</source>
      <translation>Ajustar las salidas a</translation>
    </message>
    <message>
      <source>Snapping distance (cells)</source>
      <translation>Distancia de ajuste (celdas)</translation>
    </message>
    <message>
      <source>So this plan achieves at least {0} of the best possible.</source>
      <translation>Así que este plan logra al menos el {0} de lo mejor posible.</translation>
    </message>
    <message>
      <source>Soil erodibility K, t·h/(MJ·mm)</source>
      <translation>Erodabilidad del suelo K, t·h/(MJ·mm)</translation>
    </message>
    <message>
      <source>Soil loss</source>
      <translation>Pérdida de suelo</translation>
    </message>
    <message>
      <source>Soil loss (RUSLE)</source>
      <translation>Pérdida de suelo (RUSLE)</translation>
    </message>
    <message>
      <source>Soil loss (t/ha/yr)</source>
      <translation>Pérdida de suelo (t/ha/año)</translation>
    </message>
    <message>
      <source>Soil loss (t/yr)</source>
      <translation>Pérdida de suelo (t/año)</translation>
    </message>
    <message>
      <source>Soil loss after planting</source>
      <translation>Pérdida de suelo después de plantar</translation>
    </message>
    <message>
      <source>Soil loss averages {0:,.0f} t/ha/yr, which is implausibly high. Check that it is not in kg, and that K was not in US units or times 1000.</source>
      <translation>La pérdida de suelo promedia {0:,.0f} t/ha/año, un valor demasiado alto para ser creíble. Compruebe que no esté en kg y que K no estuviera en unidades de EE. UU. ni multiplicado por 1000.</translation>
    </message>
    <message>
      <source>Soil loss in the catchment</source>
      <translation>Pérdida de suelo en la cuenca</translation>
    </message>
    <message>
      <source>Soil loss on the DEM's grid; nodata where the DEM or a factor has none.</source>
      <translation>La pérdida de suelo en la cuadrícula del MDE; sin datos donde falta el MDE o un factor.</translation>
    </message>
    <message>
      <source>Soil loss that reaches the river</source>
      <translation>Pérdida de suelo que llega al río</translation>
    </message>
    <message>
      <source>Soil loss that reaches the river (t/ha/yr)</source>
      <translation>Pérdida de suelo que llega al río (t/ha/año)</translation>
    </message>
    <message>
      <source>Soil loss under the plan (t/yr)</source>
      <translation>Pérdida de suelo con el plan (t/año)</translation>
    </message>
    <message>
      <source>Soil loss: {0:,.4g} t/ha/yr on average, {1:,.0f} t/yr in all.</source>
      <translation>Pérdida de suelo: {0:,.4g} t/ha/año en promedio, {1:,.0f} t/año en total.</translation>
    </message>
    <message>
      <source>Soil map</source>
      <translation>Mapa de suelos</translation>
    </message>
    <message>
      <source>Soil table: column of K</source>
      <translation>Tabla de suelos: columna de K</translation>
    </message>
    <message>
      <source>Soil table: column of class codes</source>
      <translation>Tabla de suelos: columna de códigos de clase</translation>
    </message>
    <message>
      <source>Soil table: column of clay, %</source>
      <translation>Tabla de suelos: columna de arcilla, %</translation>
    </message>
    <message>
      <source>Soil table: column of organic matter, %</source>
      <translation>Tabla de suelos: columna de materia orgánica, %</translation>
    </message>
    <message>
      <source>Soil table: column of permeability codes</source>
      <translation>Tabla de suelos: columna de códigos de permeabilidad</translation>
    </message>
    <message>
      <source>Soil table: column of silt, %</source>
      <translation>Tabla de suelos: columna de limo, %</translation>
    </message>
    <message>
      <source>Soil table: column of structure codes</source>
      <translation>Tabla de suelos: columna de códigos de estructura</translation>
    </message>
    <message>
      <source>Soil table: column of very fine sand, %</source>
      <translation>Tabla de suelos: columna de arena muy fina, %</translation>
    </message>
    <message>
      <source>Soil texture</source>
      <translation>Textura del suelo</translation>
    </message>
    <message>
      <source>Soil texture (in place of K)</source>
      <translation>Textura del suelo (en lugar de K)</translation>
    </message>
    <message>
      <source>Some land is both kept and left out. It was left out.</source>
      <translation>Hay terreno mantenido y excluido a la vez. Se excluyó.</translation>
    </message>
    <message>
      <source>Some locked-in land lies in no parcel with a price. Add a parcel for it, or give the price as a number or a raster.</source>
      <translation>Parte del terreno obligatorio no está en ninguna parcela con precio. Añada una parcela para él o indique el precio como número o como ráster.</translation>
    </message>
    <message>
      <source>Some polygons have no site number of their own. They were numbered in turn, which says nothing of their worth: {0}.</source>
      <translation>Algunos polígonos no tienen número de sitio propio. Se numeraron uno tras otro, lo que no dice nada de su valor: {0}.</translation>
    </message>
    <message>
      <source>Source of C</source>
      <translation>Fuente de C</translation>
    </message>
    <message>
      <source>Speed up with numba</source>
      <translation>Acelerar con numba</translation>
    </message>
    <message>
      <source>Speed up with numba…</source>
      <translation>Acelerar con numba…</translation>
    </message>
    <message>
      <source>Speed up…</source>
      <translation>Acelerar…</translation>
    </message>
    <message>
      <source>Spend a budget</source>
      <translation>Gastar un presupuesto</translation>
    </message>
    <message>
      <source>Spread of the ratios (± %)</source>
      <translation>Variación de las razones (± %)</translation>
    </message>
    <message>
      <source>Spread of the soil loss (± %)</source>
      <translation>Variación de la pérdida de suelo (± %)</translation>
    </message>
    <message>
      <source>Stake the black line, from one numbered corner to the next. + is the waypoint.</source>
      <translation>Estaque la línea negra, de un vértice numerado al siguiente. + es el punto GPS.</translation>
    </message>
    <message>
      <source>Start afresh</source>
      <translation>Empezar de cero</translation>
    </message>
    <message>
      <source>Start with the land that most runs pick. Land that few runs pick depends on the exact parameters.</source>
      <translation>Empiece por el terreno que selecciona la mayoría de las ejecuciones. El que seleccionan pocas depende de los parámetros exactos.</translation>
    </message>
    <message>
      <source>Starting from the panel's values</source>
      <translation>Partir de los valores del panel</translation>
    </message>
    <message>
      <source>Starting…</source>
      <translation>Iniciando…</translation>
    </message>
    <message>
      <source>Steeper cells are no candidates, unless they are locked in. 90 sets no limit.</source>
      <translation>Las celdas con más pendiente no son candidatas, salvo que sean obligatorias. 90 no pone límite.</translation>
    </message>
    <message>
      <source>Steepest descent (D8)</source>
      <translation>Máxima pendiente (D8)</translation>
    </message>
    <message>
      <source>Steepest slope</source>
      <translation>Pendiente máxima</translation>
    </message>
    <message>
      <source>Steepest slope first</source>
      <translation>Primero la mayor pendiente</translation>
    </message>
    <message>
      <source>Steepest slope to plant (degrees)</source>
      <translation>Pendiente máxima para plantar (grados)</translation>
    </message>
    <message>
      <source>Stop when less than this is left to gain (% of the yield)</source>
      <translation>Detenerse cuando quede por ganar menos de (% del aporte)</translation>
    </message>
    <message>
      <source>Stream</source>
      <translation>Cauce</translation>
    </message>
    <message>
      <source>Stream on the DEM</source>
      <translation>Cauce según el MDE</translation>
    </message>
    <message>
      <source>Streams</source>
      <translation>Cauces</translation>
    </message>
    <message>
      <source>Such as a parcel's number. They go on the sheets and into the KML and the GPX, for anyone who gets those to read. By default there are none.</source>
      <translation>Como el número de una parcela. Van en las fichas, el KML y el GPX, donde las puede leer cualquiera que los reciba. Por defecto no se incluye ninguna.</translation>
    </message>
    <message>
      <source>Such as cropland. It is needed with a risk.</source>
      <translation>Por ejemplo, un cultivo. Hace falta si hay un riesgo.</translation>
    </message>
    <message>
      <source>Such as the cost of dredging it, in the plan's currency.</source>
      <translation>Por ejemplo, el costo de dragarla, en la moneda del plan.</translation>
    </message>
    <message>
      <source>Such as the name of the catchment.</source>
      <translation>Por ejemplo, el nombre de la cuenca.</translation>
    </message>
    <message>
      <source>Support practice P</source>
      <translation>Prácticas de conservación P</translation>
    </message>
    <message>
      <source>Tabacay (steep land)</source>
      <translation>Tabacay (terreno empinado)</translation>
    </message>
    <message>
      <source>Table of C for each land-cover class</source>
      <translation>Tabla de C por clase de cobertura del suelo</translation>
    </message>
    <message>
      <source>Table of K or texture for each soil class</source>
      <translation>Tabla de K o de textura por clase de suelo</translation>
    </message>
    <message>
      <source>Table of land-cover classes</source>
      <translation>Tabla de clases de cobertura del suelo</translation>
    </message>
    <message>
      <source>Table of measures</source>
      <translation>Tabla de medidas</translation>
    </message>
    <message>
      <source>Tables (*.csv *.txt *.xlsx *.ods *.dbf)</source>
      <translation>Tablas (*.csv *.txt *.xlsx *.ods *.dbf)</translation>
    </message>
    <message>
      <source>Take the largest catchment</source>
      <translation>Tomar la mayor cuenca</translation>
    </message>
    <message>
      <source>Taken as {0}, with its usual values of C.</source>
      <translation>Se tomó como {0}, con sus valores habituales de C.</translation>
    </message>
    <message>
      <source>Terraces</source>
      <translation>Terrazas</translation>
    </message>
    <message>
      <source>Test how robust the sites are</source>
      <translation>Probar la robustez de los sitios</translation>
    </message>
    <message>
      <source>That click has no place on the globe. Type the place.</source>
      <translation>Ese clic no corresponde a ningún lugar del globo. Escriba el lugar.</translation>
    </message>
    <message>
      <source>That is all of them. Check the candidate classes and the outlet.</source>
      <translation>Son todas. Revise las clases candidatas y la salida.</translation>
    </message>
    <message>
      <source>That is of the yield to be expected, which clearing would raise {0} above today's. Of the cut, {1} is removed from today's yield, and {2} is only avoided, by protecting {3}.</source>
      <translation>Eso es del aporte esperable, que la tala elevaría un {0} sobre el actual. De la reducción, el {1} se quita del aporte actual, y el {2} solo se previene, al proteger {3}.</translation>
    </message>
    <message>
      <source>That is the row of class {0}.</source>
      <translation>Es la fila de la clase {0}.</translation>
    </message>
    <message>
      <source>That is under SDR.</source>
      <translation>Eso es con SDR.</translation>
    </message>
    <message>
      <source>That limit is cautious: to be sure of it, the proof credits plans with more than they can really do, so no plan may come near it. The distance to it does not mean that this plan is poor; the simple rules above are the better yardstick.</source>
      <translation>Esa cota es prudente: para garantizarla, la demostración atribuye a los planes más de lo que realmente pueden lograr, así que quizá ninguno se le acerque. La distancia a ella no significa que este plan sea malo; las reglas simples de arriba son mejor referencia.</translation>
    </message>
    <message>
      <source>That limit is for sediment alone, and this plan gives some up for the co-benefit.</source>
      <translation>Esa cota es solo para el sedimento, y este plan cede algo a cambio del cobeneficio.</translation>
    </message>
    <message>
      <source>That limit is for sediment alone, and this plan serves phosphorus too.</source>
      <translation>Ese límite es solo para el sedimento, y este plan atiende también al fósforo.</translation>
    </message>
    <message>
      <source>That limit is for {0} alone, and this plan serves the other models too.</source>
      <translation>Ese límite es solo para {0}, y este plan sirve también a los otros modelos.</translation>
    </message>
    <message>
      <source>That yield is raised by the clearing to be expected, and what is avoided counts.</source>
      <translation>Ese aporte se eleva según la tala esperable, y lo que se previene cuenta.</translation>
    </message>
    <message>
      <source>The CAMF method: Castillo-Reyes et al. (2022), arXiv:2202.11180.</source>
      <translation>El método CAMF: Castillo-Reyes et al. (2022), arXiv:2202.11180. Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>The DEM declares heights in units of {declared:.4g} m, but the unit you chose, {chosen:.4g} m, is used.</source>
      <translation>El MDE declara alturas en unidades de {declared:.4g} m, pero se usa la unidad que usted eligió, {chosen:.4g} m.</translation>
    </message>
    <message>
      <source>The DEM has no CRS. It is given that of “{layer}”, {crs}.</source>
      <translation>El MDE no tiene SRC. Se le asigna el de «{layer}», {crs}.</translation>
    </message>
    <message>
      <source>The DEM has no CRS. Its coordinates are taken as metres, and the results will have no CRS. If they are not metres, set the CRS in the layer's properties and run again.</source>
      <translation>El MDE no tiene SRC. Sus coordenadas se toman como metros, y los resultados no tendrán SRC. Si no son metros, defina el SRC en las propiedades de la capa y ejecute de nuevo.</translation>
    </message>
    <message>
      <source>The DEM has no heights for {0:.1%} of it, which is left out with its sediment.</source>
      <translation>El MDE no tiene alturas para el {0:.1%} de ella, que se omite junto con su sedimento.</translation>
    </message>
    <message>
      <source>The DEM has no heights for {0:.1%} of the given catchment ({1:,.1f} ha), which is left out with its sediment. Use a DEM that covers all of it.</source>
      <translation>El MDE no tiene alturas para el {0:.1%} de la cuenca indicada ({1:,.1f} ha), que se omite junto con su sedimento. Use un MDE que la cubra por completo.</translation>
    </message>
    <message>
      <source>The DEM is 0 on {0:,} cells, though all its other ground is above {1:,.0f} m. If 0 marks nodata, add it under the layer's Transparency properties.</source>
      <translation>El MDE vale 0 en {0:,} celdas, aunque todo el resto del terreno supera los {1:,.0f} m. Si 0 significa sin datos, añádalo en las propiedades de Transparencia de la capa.</translation>
    </message>
    <message>
      <source>The DEM lacks {0:,} cell in a void or on a seam between tiles. Flow crosses it, but it is left out of the results.</source>
      <translation>Al MDE le falta {0:,} celda en un vacío o en una unión entre teselas. El flujo la cruza, pero se omite de los resultados.</translation>
    </message>
    <message>
      <source>The DEM lacks {0:,} cells in voids or on seams between tiles. Flow crosses them, but they are left out of the results. Check the streams there, or fill the gaps.</source>
      <translation>Al MDE le faltan {0:,} celdas en vacíos o en uniones entre teselas. El flujo las cruza, pero se omiten de los resultados. Revise allí los cauces o rellene los vacíos.</translation>
    </message>
    <message>
      <source>The DEM looks clipped to a catchment, but its water leaves at several places. If all of it is your catchment, give its outline as the catchment polygon [CATCHMENT].</source>
      <translation>El MDE parece recortado a una cuenca, pero su agua sale por varios lugares. Si todo él es su cuenca, indique su contorno como polígono de la cuenca [CATCHMENT].</translation>
    </message>
    <message>
      <source>The DEM measures only {0:,.0f} by {1:,.0f} m, too little for cells of {2:g} m. Give a smaller size, or clear it.</source>
      <translation>El MDE mide solo {0:,.0f} por {1:,.0f} m, muy poco para celdas de {2:g} m. Indique un tamaño menor o bórrelo.</translation>
    </message>
    <message>
      <source>The DEM was interpolated from 30 m to {0:g} m, which adds no detail to it.</source>
      <translation>El MDE se interpoló de 30 m a {0:g} m, lo que no le añade detalle.</translation>
    </message>
    <message>
      <source>The DEM's CRS is not in metres, and the DEM does not say whether its heights are in feet or in metres. Choose one, under the advanced parameters.</source>
      <translation>El SRC del MDE no está en metros, y el MDE no dice si sus alturas están en pies o en metros. Elija una unidad en los parámetros avanzados.</translation>
    </message>
    <message>
      <source>The DEM's CRS is not in metres. Its cells measure {0:.6g} by {1:.6g} m.</source>
      <translation>El SRC del MDE no está en metros. Sus celdas miden {0:.6g} por {1:.6g} m.</translation>
    </message>
    <message>
      <source>The DEM's cells are not square: {0:.6g} by {1:.6g} m.</source>
      <translation>Las celdas del MDE no son cuadradas: {0:.6g} por {1:.6g} m.</translation>
    </message>
    <message>
      <source>The DEM's cells in {source} do not measure distances on the ground. Working, and writing results, in {target}, where they measure {size:g} m.</source>
      <translation>Las celdas del MDE en {source} no miden distancias sobre el terreno. Se trabaja, y se escriben los resultados, en {target}, donde miden {size:g} m.</translation>
    </message>
    <message>
      <source>The DEM's grid is rotated. Results are written on the same grid.</source>
      <translation>La cuadrícula del MDE está rotada. Los resultados se escriben en la misma cuadrícula.</translation>
    </message>
    <message>
      <source>The DEM's heights run from {low:.6g} to {high:.6g} m, which no land does. If they are in feet, say so under the advanced parameters; if one value marks nodata, add it under the layer's Transparency properties.</source>
      <translation>Las alturas del MDE van de {low:.6g} a {high:.6g} m, lo que no ocurre en ningún terreno. Si están en pies, indíquelo en los parámetros avanzados; si un valor significa «sin datos», añádalo en las propiedades de Transparencia de la capa.</translation>
    </message>
    <message>
      <source>The DEM's own</source>
      <translation>El del MDE</translation>
    </message>
    <message>
      <source>The DEM's own cells, of {0:.4g} m, are as large as was asked, and are used.</source>
      <translation>Las celdas del MDE, de {0:.4g} m, ya tienen el tamaño pedido, y son las que se usan.</translation>
    </message>
    <message>
      <source>The K raster declares that unit itself, so it is applied once.</source>
      <translation>El ráster de K ya declara esa unidad, así que se aplica una sola vez.</translation>
    </message>
    <message>
      <source>The Python of this QGIS has no pip. The manual gives other ways to install.</source>
      <translation>El Python de este QGIS no tiene pip. El manual da otras formas de instalarlo.</translation>
    </message>
    <message>
      <source>The Python program that belongs to QGIS is missing or does not start.</source>
      <translation>El programa Python de QGIS falta o no arranca.</translation>
    </message>
    <message>
      <source>The answer, a map, the curve and all inputs, in one file.</source>
      <translation>La respuesta, un mapa, la curva y todas las entradas, en un solo archivo.</translation>
    </message>
    <message>
      <source>The area is too large for one map: over {0:,.0f} km across. Choose a point further upstream, or a smaller extent.</source>
      <translation>El área es demasiado grande para un solo mapa: más de {0:,.0f} km de lado. Elija un punto más aguas arriba o una extensión menor.</translation>
    </message>
    <message>
      <source>The area or the money is the total. It is spent evenly, in whole sites.</source>
      <translation>El área o el dinero es el total. Se gasta por partes iguales, en sitios enteros.</translation>
    </message>
    <message>
      <source>The area planted, the cost and the reduction in each; or why it is left out.</source>
      <translation>El área plantada, el costo y la reducción de cada una; o por qué se omite.</translation>
    </message>
    <message>
      <source>The area, {0:,.0f} by {1:,.0f} km, is too large for this computer's memory in cells of {2:g} m. Set the cell size [CELL_SIZE] to {3:g} m or more, or choose a smaller catchment.</source>
      <translation>El área, de {0:,.0f} por {1:,.0f} km, es demasiado grande para la memoria de este equipo con celdas de {2:g} m. Fije el tamaño de celda [CELL_SIZE] en {3:g} m o más, o elija una cuenca menor.</translation>
    </message>
    <message>
      <source>The background does not reach {0:,} of the {1:,} sites.</source>
      <translation>El fondo no alcanza a {0:,} de los {1:,} sitios.</translation>
    </message>
    <message>
      <source>The band reaches to the most favourable model.</source>
      <translation>La banda llega hasta el modelo más favorable.</translation>
    </message>
    <message>
      <source>The best of those rules removes {0} more than this plan.</source>
      <translation>La mejor de esas reglas evita {0} más que este plan.</translation>
    </message>
    <message>
      <source>The best plan found for phosphorus alone</source>
      <translation>El mejor plan hallado solo para el fósforo</translation>
    </message>
    <message>
      <source>The best sites</source>
      <translation>Los mejores sitios</translation>
    </message>
    <message>
      <source>The bundled model cannot be read. Install CAMF again.</source>
      <translation>No se puede leer el modelo incluido. Instale CAMF de nuevo.</translation>
    </message>
    <message>
      <source>The candidate land is the classes that the table marks: {0}.</source>
      <translation>El terreno candidato son las clases que marca la tabla: {0}.</translation>
    </message>
    <message>
      <source>The candidate land is the classes usually planted in {1}: {0}.</source>
      <translation>El terreno candidato son las clases que suelen plantarse en {1}: {0}.</translation>
    </message>
    <message>
      <source>The cap on the slope length factor in the model's own LS.</source>
      <translation>El tope del factor de longitud de pendiente en el LS propio del modelo.</translation>
    </message>
    <message>
      <source>The catchment</source>
      <translation>La cuenca</translation>
    </message>
    <message>
      <source>The catchment covers {0} ha ({1} km²).</source>
      <translation>La cuenca abarca {0} ha ({1} km²).</translation>
    </message>
    <message>
      <source>The catchment covers {0}.</source>
      <translation>La cuenca abarca {0}.</translation>
    </message>
    <message>
      <source>The catchment covers {1}, of which {2} could be planted.</source>
      <translation>La cuenca abarca {1}, de las que se podrían plantar {2}.</translation>
    </message>
    <message>
      <source>The catchment has no stream, so no sediment would leave it: a stream begins where {0:,.4g} ha drain, and at most {1:,.4g} ha drain through any cell here. Lower the threshold, or give the rivers as a layer.</source>
      <translation>La cuenca no tiene cauces, así que no saldría sedimento de ella: un cauce empieza donde drenan {0:,.4g} ha, y aquí drenan como máximo {1:,.4g} ha por una celda. Baje el umbral o indique los ríos como capa.</translation>
    </message>
    <message>
      <source>The catchment has {0:,} cell ({1:,.1f} ha), and drains to {2}.</source>
      <translation>La cuenca tiene {0:,} celda ({1:,.1f} ha) y drena a {2}.</translation>
    </message>
    <message>
      <source>The catchment has {0:,} cells ({1:,.1f} ha), and drains to {2}.</source>
      <translation>La cuenca tiene {0:,} celdas ({1:,.1f} ha) y drena a {2}.</translation>
    </message>
    <message>
      <source>The catchment is still being found.</source>
      <translation>Aún se está delimitando la cuenca.</translation>
    </message>
    <message>
      <source>The catchment of {1:,.4g} ha has no stream for the sediment to enter: one begins where {0:,.4g} ha drain. Lower the threshold, or give the rivers as a layer.</source>
      <translation>La cuenca de {1:,.4g} ha no tiene ningún cauce al que llegue el sedimento: un cauce empieza donde drenan {0:,.4g} ha. Baje el umbral o indique los ríos como capa.</translation>
    </message>
    <message>
      <source>The catchment reaches the edge of the DEM along {0:,} cells, so part of it may be cut off, with its sediment. Use a DEM that reaches past the catchment's divide.</source>
      <translation>La cuenca toca el borde del MDE a lo largo de {0:,} celdas, así que puede faltarle una parte, con su sedimento. Use un MDE que llegue más allá de la divisoria de aguas.</translation>
    </message>
    <message>
      <source>The catchment reaches the edge of the DEM at {0:,} cell, so part of it may be cut off, with its sediment. Use a DEM that reaches past the catchment's divide.</source>
      <translation>La cuenca toca el borde del MDE en {0:,} celda, así que puede faltarle una parte, con su sedimento. Use un MDE que llegue más allá de la divisoria de aguas.</translation>
    </message>
    <message>
      <source>The central plan uses the parameters as given. Each run plans afresh, with the ratios varied by {0}% and the soil loss by {1}% (seed {2}).</source>
      <translation>El plan central usa los parámetros tal como se indicaron. Cada ejecución planifica de nuevo, variando las razones en un {0}% y la pérdida de suelo en un {1}% (semilla {2}).</translation>
    </message>
    <message>
      <source>The chance that standing forest is cleared unless it is protected. With it, the goal is shared between planting and protecting. CAMF then takes no part.</source>
      <translation>La probabilidad de que el bosque en pie se tale si no se protege. Con ella, la meta se reparte entre plantar y proteger. CAMF no participa entonces.</translation>
    </message>
    <message>
      <source>The change costs nothing of the cut.</source>
      <translation>El cambio no resta nada a la reducción.</translation>
    </message>
    <message>
      <source>The change costs up to {0} percentage points of the cut.</source>
      <translation>El cambio resta hasta {0} puntos porcentuales a la reducción.</translation>
    </message>
    <message>
      <source>The change costs {0} percentage points of the cut.</source>
      <translation>El cambio resta {0} puntos porcentuales a la reducción.</translation>
    </message>
    <message>
      <source>The choice cannot be kept ({0}).</source>
      <translation>No se puede guardar la decisión ({0}).</translation>
    </message>
    <message>
      <source>The choice of model matters a lot here.</source>
      <translation>Aquí la elección del modelo importa mucho.</translation>
    </message>
    <message>
      <source>The choice of model matters little here.</source>
      <translation>Aquí la elección del modelo importa poco.</translation>
    </message>
    <message>
      <source>The choice of model matters somewhat here.</source>
      <translation>Aquí la elección del modelo importa algo.</translation>
    </message>
    <message>
      <source>The classes are still being listed.</source>
      <translation>Aún se están listando las clases.</translation>
    </message>
    <message>
      <source>The co-benefit has no weight: it is counted, but steers no choice.</source>
      <translation>El cobeneficio no tiene peso: se contabiliza, pero no influye en la elección.</translation>
    </message>
    <message>
      <source>The column “{0}” holds no class codes. Check that the table has rows and that its columns are not swapped, or name the column under the advanced parameters.</source>
      <translation>La columna «{0}» no contiene códigos de clase. Compruebe que la tabla tenga filas y que sus columnas no estén intercambiadas, o indique la columna en los parámetros avanzados.</translation>
    </message>
    <message>
      <source>The command that repeats this run is in its log.</source>
      <translation>El comando que repite esta ejecución está en su registro.</translation>
    </message>
    <message>
      <source>The computer ran out of memory. Close other programs, clip the DEM to the catchment, or set a larger cell size [CELL_SIZE].</source>
      <translation>El equipo se quedó sin memoria. Cierre otros programas, recorte el MDE a la cuenca o fije un tamaño de celda mayor [CELL_SIZE].</translation>
    </message>
    <message>
      <source>The connectivity index at which a cell delivers half of the maximum share.</source>
      <translation>El índice de conectividad con el que una celda entrega la mitad de la proporción máxima.</translation>
    </message>
    <message>
      <source>The coordinates lie inside the site. X and Y are those of the working grid.</source>
      <translation>Las coordenadas están dentro del sitio. X e Y son las de la cuadrícula de trabajo.</translation>
    </message>
    <message>
      <source>The cost is {0}.</source>
      <translation>El costo es {0}.</translation>
    </message>
    <message>
      <source>The costs are those of the table.</source>
      <translation>Los costos son los de la tabla.</translation>
    </message>
    <message>
      <source>The exact fall in yield if that cell alone were added; 0 where planted.</source>
      <translation>La baja exacta del aporte si se añadiera solo esa celda; 0 donde ya se planta.</translation>
    </message>
    <message>
      <source>The field “{0}” grows in step with the parcels' areas.</source>
      <translation>El campo «{0}» crece a la par del área de las parcelas.</translation>
    </message>
    <message>
      <source>The field “{0}” holds “{1}”, which is not a plain number. Choose a numeric field with the price per hectare.</source>
      <translation>El campo «{0}» contiene «{1}», que no es un simple número. Elija un campo numérico con el precio por hectárea.</translation>
    </message>
    <message>
      <source>The field “{0}” is named like a total.</source>
      <translation>El campo «{0}» tiene nombre de total.</translation>
    </message>
    <message>
      <source>The file draws class {0} in the blue of water, though it would be “{1}”.</source>
      <translation>El archivo dibuja la clase {0} con el azul del agua, aunque sería «{1}».</translation>
    </message>
    <message>
      <source>The file gives no value for: {0}.</source>
      <translation>El archivo no da ningún valor para: {0}.</translation>
    </message>
    <message>
      <source>The file is too large: it has {0:,.1f} MB, and the most for a table is {1:,.0f} MB. Keep only the rows and columns that you need.</source>
      <translation>El archivo es demasiado grande: tiene {0:,.1f} MB, y el máximo para una tabla es {1:,.0f} MB. Conserve solo las filas y columnas que necesite.</translation>
    </message>
    <message>
      <source>The files for InVEST leave out the risk of clearing: all forest stands in them, protected or not. InVEST will show what the plan removes today, not what it avoids.</source>
      <translation>Los archivos para InVEST omiten el riesgo de tala: en ellos todo el bosque sigue en pie, protegido o no. InVEST mostrará lo que el plan quita hoy, no lo que previene.</translation>
    </message>
    <message>
      <source>The files for InVEST leave out the work that is done: that land is as mapped.</source>
      <translation>Los archivos para InVEST omiten la obra ya hecha: ese terreno queda como en el mapa.</translation>
    </message>
    <message>
      <source>The finished catchments cannot be kept in {0} ({1}). Make room there, or name another folder in the environment variable CAMF_CACHE_DIR.</source>
      <translation>Las cuencas terminadas no se pueden guardar en {0} ({1}). Libere espacio allí o indique otra carpeta en la variable de entorno CAMF_CACHE_DIR.</translation>
    </message>
    <message>
      <source>The first has a sheet.</source>
      <translation>El primero tiene ficha.</translation>
    </message>
    <message>
      <source>The first so many. All sites are in the list, the KML and the GPX.</source>
      <translation>Se toman los primeros. Todos los sitios están en la lista, el KML y el GPX.</translation>
    </message>
    <message>
      <source>The first {0:,} have a sheet each.</source>
      <translation>Los primeros {0:,} tienen ficha.</translation>
    </message>
    <message>
      <source>The first {0:,} sites. Select others on the map.</source>
      <translation>Los primeros {0:,} sitios. Seleccione otros en el mapa.</translation>
    </message>
    <message>
      <source>The first {0} give at least half of the plan's reduction.</source>
      <translation>Las primeras {0} dan al menos la mitad de la reducción del plan.</translation>
    </message>
    <message>
      <source>The first {0} were locked in, not chosen by this run.</source>
      <translation>Las primeras {0} eran obligatorias; no las eligió esta ejecución.</translation>
    </message>
    <message>
      <source>The folder {0} does not exist. Create it, or choose another folder.</source>
      <translation>La carpeta {0} no existe. Créela o elija otra carpeta.</translation>
    </message>
    <message>
      <source>The gain of a parcel, patch or locked area is spread evenly over its cells.</source>
      <translation>La ganancia de una parcela, un parche o un área obligatoria se reparte por igual entre sus celdas.</translation>
    </message>
    <message>
      <source>The goal goes where it removes the most sediment for its cost, so the shares are not even. Each catchment is judged at its own outlet: what one passes to the next is not followed further.</source>
      <translation>La meta se destina adonde evita más sedimento en relación con su costo, así que las partes no son iguales. Cada cuenca se evalúa en su propia salida: no se sigue lo que una pasa a la siguiente.</translation>
    </message>
    <message>
      <source>The goal is a budget, but there is no price, so it would count as hectares. Give a price, or choose an area as the goal.</source>
      <translation>La meta es un presupuesto, pero no hay precio, así que contaría como hectáreas. Indique un precio, o elija un área como meta.</translation>
    </message>
    <message>
      <source>The goal is an area, so each site gets the measure that does most for its cost, which is often the cheapest. To let dearer measures compete, make the goal a budget.</source>
      <translation>La meta es un área, así que cada sitio recibe la medida que más logra por su costo, que suele ser la más barata. Para que compitan medidas más caras, use un presupuesto como meta.</translation>
    </message>
    <message>
      <source>The guess at a dialog's layers</source>
      <translation>La sugerencia de capas en los diálogos</translation>
    </message>
    <message>
      <source>The land cover does not reach {0:,} of the {1:,} sheets.</source>
      <translation>La cobertura del suelo no llega a {0:,} de las {1:,} fichas.</translation>
    </message>
    <message>
      <source>The land cover has a code that {0} lacks: {1}. Choose another product, or give that class a row in a table of C.</source>
      <translation>La cobertura del suelo tiene un código que no está en {0}: {1}. Elija otro producto o dé a esa clase una fila en una tabla de C.</translation>
    </message>
    <message>
      <source>The land cover has codes that {0} lacks: {1}. Choose another product, or give those classes a row in a table of C.</source>
      <translation>La cobertura del suelo tiene códigos que no están en {0}: {1}. Elija otro producto o dé a esas clases una fila en una tabla de C.</translation>
    </message>
    <message>
      <source>The land cover has names, but no column of the table holds any of them: {0}.</source>
      <translation>La cobertura del suelo tiene nombres, pero ninguna columna de la tabla contiene alguno de ellos: {0}.</translation>
    </message>
    <message>
      <source>The land cover has no class {0}. It has: {1}.</source>
      <translation>La cobertura del suelo no tiene la clase {0}. Tiene: {1}.</translation>
    </message>
    <message>
      <source>The land cover has none of the classes of “{0}”.</source>
      <translation>La cobertura del suelo no tiene ninguna de las clases de «{0}».</translation>
    </message>
    <message>
      <source>The land cover was not recognised. {0} Choose its product, or fill in C.</source>
      <translation>No se reconoció la cobertura del suelo. {0} Elija su producto o complete C.</translation>
    </message>
    <message>
      <source>The land cover was read as {0}.</source>
      <translation>La cobertura del suelo se leyó como {0}.</translation>
    </message>
    <message>
      <source>The land that drains to each outlet, with its area.</source>
      <translation>El terreno que drena a cada salida, con su área.</translation>
    </message>
    <message>
      <source>The land-cover raster is not used, because polygons are given.</source>
      <translation>No se usa el ráster de cobertura del suelo, porque se indicaron polígonos.</translation>
    </message>
    <message>
      <source>The largest share of a cell's soil loss that can reach a stream: 0.8 is 80%.</source>
      <translation>La mayor proporción de la pérdida de suelo de una celda que puede llegar a un cauce: 0.8 es el 80%.</translation>
    </message>
    <message>
      <source>The largest stream within the snapping distance</source>
      <translation>El cauce mayor dentro de la distancia de ajuste</translation>
    </message>
    <message>
      <source>The layer “{0}” holds examples, not local figures. Open its attribute table, give your own C, P and costs, and save it before you plan.</source>
      <translation>La capa «{0}» contiene ejemplos, no cifras locales. Abra su tabla de atributos, ponga sus propios C, P y costos, y guárdela antes de planificar.</translation>
    </message>
    <message>
      <source>The layout as a project</source>
      <translation>La composición como proyecto</translation>
    </message>
    <message>
      <source>The layout as a template</source>
      <translation>La composición como plantilla</translation>
    </message>
    <message>
      <source>The limit is a mathematical fact about the model, not a forecast for the river.</source>
      <translation>La cota es un hecho matemático sobre el modelo, no un pronóstico para el río.</translation>
    </message>
    <message>
      <source>The link to open models</source>
      <translation>El enlace con los modelos abiertos</translation>
    </message>
    <message>
      <source>The list of a batch's reports</source>
      <translation>La lista de informes de un lote</translation>
    </message>
    <message>
      <source>The locked-in areas cost {0:,.2f}, more than the budget. Raise the budget or lock in less.</source>
      <translation>Las áreas obligatorias cuestan {0:,.2f}, más que el presupuesto. Suba el presupuesto o reduzca esas áreas.</translation>
    </message>
    <message>
      <source>The locked-in areas take {0:,} cell, more than the goal; nothing was added.</source>
      <translation>Las áreas obligatorias ocupan {0:,} celda, más que la meta; no se añadió nada.</translation>
    </message>
    <message>
      <source>The locked-in areas take {0:,} cells, more than the goal; nothing was added.</source>
      <translation>Las áreas obligatorias ocupan {0:,} celdas, más que la meta; no se añadió nada.</translation>
    </message>
    <message>
      <source>The map lies at longitude {0:.0f}°, latitude {1:.0f}°, which {2} does not cover.</source>
      <translation>El mapa está en la longitud {0:.0f}°, latitud {1:.0f}°, que {2} no cubre.</translation>
    </message>
    <message>
      <source>The map, the spread of the reduction and all inputs.</source>
      <translation>El mapa, la variación de la reducción y todas las entradas.</translation>
    </message>
    <message>
      <source>The mapped rivers are under a tenth as long as the streams of the DEM, so they are taken for culverts and ditches. Under transport capacity, both take up sediment.</source>
      <translation>Los ríos cartografiados miden menos de la décima parte de los cauces del MDE, así que se toman como alcantarillas y zanjas. Con capacidad de transporte, unos y otros reciben sedimento.</translation>
    </message>
    <message>
      <source>The mapped rivers change the catchment by {0:.1%}: it gains {1:,.1f} ha and loses {2:,.1f} ha of the {3:,.1f} ha that the DEM alone gives.</source>
      <translation>Los ríos cartografiados cambian la cuenca en un {0:.1%}: gana {1:,.1f} ha y pierde {2:,.1f} ha de las {3:,.1f} ha que da el MDE por sí solo.</translation>
    </message>
    <message>
      <source>The mapped rivers cross a divide in {0:,} place. Water runs away from it both ways.</source>
      <translation>Los ríos cartografiados cruzan una divisoria en {0:,} lugar. Desde allí el agua corre hacia ambos lados.</translation>
    </message>
    <message>
      <source>The mapped rivers cross a divide in {0:,} places. Water runs away from each both ways.</source>
      <translation>Los ríos cartografiados cruzan una divisoria en {0:,} lugares. Desde cada uno el agua corre hacia ambos lados.</translation>
    </message>
    <message>
      <source>The mean over the models, once the earlier sites stand.</source>
      <translation>La media de los modelos, una vez hechos los sitios anteriores.</translation>
    </message>
    <message>
      <source>The model covers sheet and rill erosion in an average year, with the new forest fully grown. It leaves out gullies, landslides and river banks. Check the sites on the ground before planting.</source>
      <translatorcomment>Ends with a note on the format of numbers, which a Spanish reader could misread.</translatorcomment>
      <translation>El modelo abarca la erosión laminar y en surcos en un año promedio, con el nuevo bosque ya maduro. No incluye cárcavas, deslizamientos ni orillas de ríos. Revise los sitios en el campo antes de plantar.</translation>
    </message>
    <message>
      <source>The model was calibrated to the observed yield by multiplying both transport coefficients by {0:.3g}, to {1:.4g} and {2:.4g} m. That fixes the yield before planting; the soil loss and the effect of planting are still predictions.</source>
      <translation>El modelo se calibró al aporte observado multiplicando ambos coeficientes de transporte por {0:.3g}, hasta {1:.4g} y {2:.4g} m. Eso fija el aporte antes de plantar; la pérdida de suelo y el efecto de plantar siguen siendo predicciones.</translation>
    </message>
    <message>
      <source>The model was calibrated to the observed yield, by shifting its retention and saturation ratios by {0:+.3g}. That fixes the total before planting; the effect of planting is still a prediction.</source>
      <translation>El modelo se calibró al aporte observado desplazando sus razones de retención y de saturación en {0:+.3g}. Eso fija el total antes de plantar; el efecto de plantar sigue siendo una predicción.</translation>
    </message>
    <message>
      <source>The model was calibrated to the observed yield, with k = {0:.3g}. That fixes the total before planting, and puts all of it down to sheet and rill erosion; the effect of planting is still a prediction.</source>
      <translation>El modelo se calibró al aporte observado, con k = {0:.3g}. Eso fija el total antes de plantar y lo atribuye todo a la erosión laminar y en surcos; el efecto de plantar sigue siendo una predicción.</translation>
    </message>
    <message>
      <source>The model's own best plan</source>
      <translation>El mejor plan del modelo</translation>
    </message>
    <message>
      <source>The name “{0}” is kept for forest that is protected. Rename that measure.</source>
      <translation>El nombre «{0}» está reservado para el bosque protegido. Cambie el nombre de esa medida.</translation>
    </message>
    <message>
      <source>The names of the bands of “{0}” do not show which one this input needs: {1}. Choose another raster, or the band under the advanced parameters ({2}).</source>
      <translation>Los nombres de las bandas de «{0}» no indican cuál necesita esta entrada: {1}. Elija otro ráster, o la banda en los parámetros avanzados ({2}).</translation>
    </message>
    <message>
      <source>The nearest river, within about a kilometre</source>
      <translation>El río más cercano, hasta cerca de un kilómetro</translation>
    </message>
    <message>
      <source>The nodata values set on the layer “{0}” are left out.</source>
      <translation>Se omiten los valores «sin datos» definidos en la capa «{0}».</translation>
    </message>
    <message>
      <source>The numbers are those of the first sites, where they fit.</source>
      <translation>Los números son los de los primeros sitios, donde caben.</translation>
    </message>
    <message>
      <source>The order of the picks from 1; 0 elsewhere in the catchment.</source>
      <translation>El orden de las selecciones, desde 1; 0 en el resto de la cuenca.</translation>
    </message>
    <message>
      <source>The other results and the maps are those of {0}.</source>
      <translation>Los demás resultados y los mapas son los de {0}.</translation>
    </message>
    <message>
      <source>The other sites stay, with their numbers. What was freed is spent anew.</source>
      <translation>Los demás sitios se mantienen, con sus números. Lo liberado se gasta de nuevo.</translation>
    </message>
    <message>
      <source>The outlet is the place on the river that you want to protect. Until you click one, the DEM's largest catchment is taken.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>La salida es el lugar del río que quiere proteger. Mientras no marque una, se toma la mayor cuenca del MDE.

Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>The outlets and dams after snapping, and how far each moved.</source>
      <translation>Las salidas y las presas tras el ajuste, y cuánto se movió cada una.</translation>
    </message>
    <message>
      <source>The outline is not the plan's. Only the area was measured anew.</source>
      <translation>El contorno no es el del plan. Solo el área se midió de nuevo.</translation>
    </message>
    <message>
      <source>The outline of site {0} is not the plan's. Its area was measured anew, but its slope, cost and gain were not.</source>
      <translation>El contorno del sitio {0} no es el del plan. Su área se midió de nuevo, pero no su pendiente, su costo ni su ganancia.</translation>
    </message>
    <message>
      <source>The outlines of the sites {0} are not the plan's. Their areas were measured anew, but their slopes, costs and gains were not.</source>
      <translation>Los contornos de los sitios {0} no son los del plan. Sus áreas se midieron de nuevo, pero no sus pendientes, costos ni ganancias.</translation>
    </message>
    <message>
      <source>The paper takes the upslope area per metre of contour, as SAGA does. Desmet &amp; Govers take the area at the cell's inlet, here capped so that rivers do not count as hillslopes. InVEST takes the root of that area, which gives the least soil loss. WaTEM/SEDEM has no cap, so its LS is very high along rivers.</source>
      <translation>El artículo toma el área aguas arriba por metro de curva de nivel, como SAGA. Desmet y Govers toman el área a la entrada de la celda, aquí con un tope para que los ríos no cuenten como laderas. InVEST toma la raíz de esa área, lo que da la menor pérdida de suelo. WaTEM/SEDEM no tiene tope, así que su LS es muy alto a lo largo de los ríos.</translation>
    </message>
    <message>
      <source>The parcels have no field “{0}”. Choose one of: {1}.</source>
      <translation>Las parcelas no tienen el campo «{0}». Elija uno de estos: {1}.</translation>
    </message>
    <message>
      <source>The part of each cell's own soil loss that is delivered, before planting.</source>
      <translation>La parte de la pérdida de suelo propia de cada celda que se entrega, antes de plantar.</translation>
    </message>
    <message>
      <source>The plan</source>
      <translation>El plan</translation>
    </message>
    <message>
      <source>The plan breaks even if a tonne kept from the river is worth {0}, depending on the model.</source>
      <translation>El plan cubre sus costos si una tonelada que no llega al río vale {0}, según el modelo.</translation>
    </message>
    <message>
      <source>The plan breaks even if a tonne kept from the river is worth {0}.</source>
      <translation>El plan cubre sus costos si una tonelada que no llega al río vale {0}.</translation>
    </message>
    <message>
      <source>The plan cannot be prepared ({0}).</source>
      <translation>No se puede preparar el plan ({0}).</translation>
    </message>
    <message>
      <source>The plan does not follow your choices yet.</source>
      <translation>El plan aún no sigue sus decisiones.</translation>
    </message>
    <message>
      <source>The plan has work in year {0:,}. Give at least as many years.</source>
      <translation>El plan tiene obra en el año {0:,}. Indique al menos esos años.</translation>
    </message>
    <message>
      <source>The plan has {0:,} site.</source>
      <translation>El plan tiene {0:,} sitio.</translation>
    </message>
    <message>
      <source>The plan has {0:,} sites.</source>
      <translation>El plan tiene {0:,} sitios.</translation>
    </message>
    <message>
      <source>The plan is hardly better than land chosen at random: here the place matters little.</source>
      <translation>El plan apenas es mejor que un terreno elegido al azar: aquí el lugar importa poco.</translation>
    </message>
    <message>
      <source>The plan is hardly better than the simple rule “{0}”.</source>
      <translation>El plan apenas es mejor que la regla simple «{0}».</translation>
    </message>
    <message>
      <source>The plan maximises the sediment removed plus this times the co-benefit. Leave it empty at first, and take a weight from the report's trade-off.</source>
      <translation>El plan maximiza el sedimento evitado más este valor por el cobeneficio. Déjelo vacío al principio y tome un peso del balance que muestra el informe.</translation>
    </message>
    <message>
      <source>The plan needs costs.</source>
      <translation>El plan necesita costos.</translation>
    </message>
    <message>
      <source>The plan now costs {0} less.</source>
      <translation>El plan cuesta ahora {0} menos.</translation>
    </message>
    <message>
      <source>The plan now costs {0} more.</source>
      <translation>El plan cuesta ahora {0} más.</translation>
    </message>
    <message>
      <source>The plan spends {0} of a budget of {1}.</source>
      <translation>El plan gasta {0} de un presupuesto de {1}.</translation>
    </message>
    <message>
      <source>The plan under each model</source>
      <translation>El plan con cada modelo</translation>
    </message>
    <message>
      <source>The plan was judged, unchanged, on {0} copies of the DEM with a smooth random error of {1} m. Water finds other lines there, so sites that were chosen for one line do less.</source>
      <translation>El plan se evaluó, sin cambios, en {0} copias del MDE con un error aleatorio suave de {1} m. Allí el agua toma otros caminos, y los sitios elegidos por un solo camino logran menos.</translation>
    </message>
    <message>
      <source>The plan was judged, unchanged, on {0} copy of the DEM with a smooth random error of {1} m. Water finds other lines there, so sites that were chosen for one line do less.</source>
      <translation>El plan se evaluó, sin cambios, en {0} copia del MDE con un error aleatorio suave de {1} m. Allí el agua toma otros caminos, y los sitios elegidos por un solo camino logran menos.</translation>
    </message>
    <message>
      <source>The plan was made for both. It gets {0} of what a plan for phosphorus alone would, and at least {1} of what a plan for one sediment model alone would.</source>
      <translation>El plan se hizo para ambos. Logra {0} de lo que lograría un plan solo para el fósforo, y al menos {1} de lo que lograría un plan para un solo modelo de sedimento.</translation>
    </message>
    <message>
      <source>The plan was made for sediment alone. To serve both, choose “Plan for it too”.</source>
      <translation>El plan se hizo solo para el sedimento. Para atender a ambos, elija «Planificar también para él».</translation>
    </message>
    <message>
      <source>The plan was made under the model {0}, but this evaluation uses CAMF, so the reduction will differ. “Compare the sediment models” judges a plan under each.</source>
      <translation>El plan se hizo con el modelo {0}, pero esta evaluación usa CAMF, así que la reducción será distinta. «Comparar los modelos de sedimentos» evalúa un plan con cada uno.</translation>
    </message>
    <message>
      <source>The plan was made with other settings, so its reduction will differ. It had: {0}.</source>
      <translation>El plan se hizo con otra configuración, así que su reducción será distinta. Tenía: {0}.</translation>
    </message>
    <message>
      <source>The plan was made with: {0}. Give the same, or its reduction will differ.</source>
      <translation>El plan se hizo con: {0}. Indique lo mismo, o su reducción será distinta.</translation>
    </message>
    <message>
      <source>The plan's model</source>
      <translation>El modelo del plan</translation>
    </message>
    <message>
      <source>The plan's table, for the names of the classes.</source>
      <translation>La tabla del plan, para los nombres de las clases.</translation>
    </message>
    <message>
      <source>The plans differ in area, so mind that when you compare them.</source>
      <translation>Los planes difieren en área; téngalo en cuenta al compararlos.</translation>
    </message>
    <message>
      <source>The plugin's table of {0} lacks these classes: {1}. Their cells count as nodata; to use them, choose the product and give each class a row in a table of C.</source>
      <translation>A la tabla de {0} del complemento le faltan estas clases: {1}. Sus celdas cuentan como sin datos; para usarlas, elija el producto y dé a cada clase una fila en una tabla de C.</translation>
    </message>
    <message>
      <source>The plugin's table of {0} lacks this class: {1}. Its cells count as nodata; to use them, choose the product and give the class a row in a table of C.</source>
      <translation>A la tabla de {0} del complemento le falta esta clase: {1}. Sus celdas cuentan como sin datos; para usarlas, elija el producto y dé a la clase una fila en una tabla de C.</translation>
    </message>
    <message>
      <source>The point on the river to protect. Without it, the cell that most land drains to.</source>
      <translation>El punto del río que se quiere proteger. Si se omite, la celda a la que drena más terreno.</translation>
    </message>
    <message>
      <source>The point was reprojected from {0}.</source>
      <translation>El punto se reproyectó desde {0}.</translation>
    </message>
    <message>
      <source>The point {place} lies outside the DEM ({extent}). {hint}</source>
      <translation>El punto {place} está fuera del MDE ({extent}). {hint}</translation>
    </message>
    <message>
      <source>The point's catchment has {0:,.0f} ha.</source>
      <translation>La cuenca del punto tiene {0:,.0f} ha.</translation>
    </message>
    <message>
      <source>The points of “{0}” come from its columns “{1}” and “{2}”.</source>
      <translation>Los puntos de «{0}» provienen de sus columnas «{1}» y «{2}».</translation>
    </message>
    <message>
      <source>The polygon of feature {id} does not overlap the DEM ({extent}). Remove it, or check the layer's CRS.</source>
      <translation>El polígono del objeto {id} no se superpone con el MDE ({extent}). Quítelo o revise el SRC de la capa.</translation>
    </message>
    <message>
      <source>The polygons hold no cell of the DEM that has a height. Check the layer's CRS, filter and selection, or leave it out.</source>
      <translation>Los polígonos no contienen ninguna celda del MDE con altura. Revise el SRC, el filtro y la selección de la capa, u omítala.</translation>
    </message>
    <message>
      <source>The price is 0 on {0:,} of {1:,} candidate cells, and the plan takes such free land first. If 0 means that the price is unknown, give one there, or lock that land out.</source>
      <translation>El precio es 0 en {0:,} de {1:,} celdas candidatas, y el plan toma primero ese terreno gratuito. Si 0 significa que el precio se desconoce, indique uno allí, o excluya ese terreno.</translation>
    </message>
    <message>
      <source>The price is given in more than one way ({0}). Keep one of the number, the parcels' field and the raster, and clear the others.</source>
      <translation>El precio se indicó de más de una forma ({0}). Deje solo el número, el campo de las parcelas o el ráster, y borre los demás.</translation>
    </message>
    <message>
      <source>The profile's folder cannot be written ({0}).</source>
      <translation>No se puede escribir en la carpeta del perfil ({0}).</translation>
    </message>
    <message>
      <source>The rainfall reaches only {0:g} mm a year. If it is in metres or inches, or for a day or a month, give the millimetres of a whole year.</source>
      <translation>La lluvia solo llega a {0:g} mm al año. Si está en metros o pulgadas, o es de un día o un mes, indique los milímetros de un año entero.</translation>
    </message>
    <message>
      <source>The range covers only the spreads that were entered, not errors of the model.</source>
      <translation>El intervalo abarca solo las variaciones ingresadas, no los errores del modelo.</translation>
    </message>
    <message>
      <source>The reduction curve cannot be read ({0}).</source>
      <translation>No se puede leer la curva de reducción ({0}).</translation>
    </message>
    <message>
      <source>The reduction in t/yr, and in brackets its share of the best in that column.</source>
      <translation>La reducción en t/año y, entre paréntesis, su proporción de la mejor de esa columna.</translation>
    </message>
    <message>
      <source>The reduction of the yield, and in brackets its share of the best in that column.</source>
      <translation>La reducción del aporte y, entre paréntesis, su proporción de la mejor de esa columna.</translation>
    </message>
    <message>
      <source>The result, a chart and every assumption.</source>
      <translation>El resultado, un gráfico y todos los supuestos.</translation>
    </message>
    <message>
      <source>The result, a map and all inputs, in one file.</source>
      <translation>El resultado, un mapa y todas las entradas, en un solo archivo.</translation>
    </message>
    <message>
      <source>The results are now in {0}. Keep that folder with the project.</source>
      <translation>Los resultados están ahora en {0}. Conserve esa carpeta junto con el proyecto.</translation>
    </message>
    <message>
      <source>The risk has no data on {0:,} of {1:,} cells of the classes at risk. It is 0 there.</source>
      <translation>El riesgo no tiene datos en {0:,} de {1:,} celdas de las clases en riesgo. Allí es 0.</translation>
    </message>
    <message>
      <source>The row of the table of measures that each cell gets, from 1; 0 for none.</source>
      <translation>La fila de la tabla de medidas que recibe cada celda, desde 1; 0 si no recibe ninguna.</translation>
    </message>
    <message>
      <source>The runoff proxy has no value on {0:,} of the catchment's {1:,} cells, so they get its mean. Give a map that covers all of it.</source>
      <translation>El indicador de escorrentía no tiene valor en {0:,} de las {1:,} celdas de la cuenca, así que reciben su media. Indique un mapa que la cubra toda.</translation>
    </message>
    <message>
      <source>The runoff proxy is not used without phosphorus [PHOSPHORUS].</source>
      <translation>El indicador de escorrentía no se usa sin el fósforo [PHOSPHORUS].</translation>
    </message>
    <message>
      <source>The same money could be spent by a simple rule.</source>
      <translation>El mismo dinero podría gastarse con una regla simple.</translation>
    </message>
    <message>
      <source>The same settings no longer give the plan on the map: a layer or CAMF itself has changed. Make the plan again on page 3, and then ask.</source>
      <translation>La misma configuración ya no da el plan del mapa: cambió una capa o el propio CAMF. Haga el plan de nuevo en la página 3 y vuelva a preguntar.</translation>
    </message>
    <message>
      <source>The same {0} of candidate land could be chosen by a simple rule.</source>
      <translation>Las mismas {0} de terreno candidato podrían elegirse con una regla simple.</translation>
    </message>
    <message>
      <source>The same, as % of the yield before</source>
      <translation>Lo mismo, como % del aporte inicial</translation>
    </message>
    <message>
      <source>The sample could not be written to {0} ({1}). Choose another folder.</source>
      <translation>No se pudo escribir el ejemplo en {0} ({1}). Elija otra carpeta.</translation>
    </message>
    <message>
      <source>The scheduler at {0} stopped answering. Start it again, and repeat the run.</source>
      <translation>El planificador en {0} dejó de responder. Inícielo de nuevo y repita la ejecución.</translation>
    </message>
    <message>
      <source>The scheduler has no workers yet. The run waits until one joins.</source>
      <translation>El planificador aún no tiene nodos. La ejecución espera hasta que se una alguno.</translation>
    </message>
    <message>
      <source>The search is a heuristic.</source>
      <translation>La búsqueda es heurística.</translation>
    </message>
    <message>
      <source>The search is a heuristic. It adds the site that removes most for its cost, counting how it shelters the slope above, and then exchanges sites that later ones made idle. Each gain is the model's true figure, but a somewhat better plan may exist.</source>
      <translation>La búsqueda es una heurística. Añade el sitio que más evita por su costo, contando cómo protege la ladera de arriba, y luego cambia los sitios que otros posteriores dejaron sin efecto. Cada ganancia es la cifra real del modelo, pero puede existir un plan algo mejor.</translation>
    </message>
    <message>
      <source>The search is a heuristic. It weighs each site's gain under every model, and gives more weight to a model that lags, until all keep about the same share of their own best.</source>
      <translation>La búsqueda es heurística. Pondera la ganancia de cada sitio con cada modelo, y da más peso al que se queda atrás, hasta que todos conservan casi la misma fracción de su mejor plan.</translation>
    </message>
    <message>
      <source>The search is a heuristic: it shapes whole sites, reroutes the sediment beside them, and shapes them again. It does not try every shape.</source>
      <translation>La búsqueda es heurística: da forma a sitios enteros, vuelve a enrutar el sedimento con ellos y les da forma otra vez. No prueba todas las formas.</translation>
    </message>
    <message>
      <source>The search is exact greedy: each step takes the best cell, given all before it.</source>
      <translation>La búsqueda es voraz y exacta: cada paso toma la mejor celda, dadas todas las anteriores.</translation>
    </message>
    <message>
      <source>The search is exact greedy: each step takes the best parcel, given all before it.</source>
      <translation>La búsqueda es voraz y exacta: cada paso toma la mejor parcela, dadas todas las anteriores.</translation>
    </message>
    <message>
      <source>The settings have changed since this plan was made. Make it again on page 3.</source>
      <translation>La configuración cambió desde que se hizo este plan. Hágalo de nuevo en la página 3.</translation>
    </message>
    <message>
      <source>The sheets show streams and land cover if you give STREAMS and LAND_COVER.</source>
      <translation>Las fichas muestran los cauces y la cobertura del suelo si indica STREAMS y LAND_COVER.</translation>
    </message>
    <message>
      <source>The simple rules keep to the same locked land, parcels and patches.</source>
      <translation>Las reglas simples respetan las mismas áreas obligatorias y excluidas, parcelas y parches.</translation>
    </message>
    <message>
      <source>The sites in order: {0:,} to {1:,}</source>
      <translation>Los sitios en orden: {0:,} a {1:,}</translation>
    </message>
    <message>
      <source>The sites of a plan. You may have edited, removed or added some.</source>
      <translation>Los sitios de un plan. Puede haber editado, quitado o añadido algunos.</translation>
    </message>
    <message>
      <source>The sites that are selected in the list or on the map. Press again to undo.</source>
      <translation>Los sitios seleccionados en la lista o en el mapa. Pulse de nuevo para deshacer.</translation>
    </message>
    <message>
      <source>The sites, in the order to plant them. Click one to go there.</source>
      <translation>Los sitios, en el orden en que plantarlos. Haga clic en uno para ir allí.</translation>
    </message>
    <message>
      <source>The slope is the same everywhere, so it cannot be scaled from 0 to 1 and the flow factor is taken as 0. Give a flow factor raster for another value.</source>
      <translation>La pendiente es igual en todas partes, así que no se puede escalar de 0 a 1 y el factor de flujo se toma como 0. Para usar otro valor, indique un ráster del factor de flujo.</translation>
    </message>
    <message>
      <source>The slope length and steepness factor that was used.</source>
      <translation>El factor de longitud e inclinación de la pendiente que se usó.</translation>
    </message>
    <message>
      <source>The slope limit takes out {0:,.2f} ha, or {1:.1%} of the candidate land.</source>
      <translation>El límite de pendiente excluye {0:,.2f} ha, o el {1:.1%} del terreno candidato.</translation>
    </message>
    <message>
      <source>The strip is the candidate land nearest the streams' banks, under the same rules.</source>
      <translation>La franja es el terreno candidato más cercano a las orillas de los cauces, con las mismas reglas.</translation>
    </message>
    <message>
      <source>The strongest measures on all {0} of candidate land would remove at most {1}.</source>
      <translation>Las medidas más fuertes en las {0} de terreno candidato evitarían como máximo {1}.</translation>
    </message>
    <message>
      <source>The table has no C for class {0}. Add that, or choose one of its classes: {1}.</source>
      <translation>La tabla no tiene C para la clase {0}. Añádalo o elija una de sus clases: {1}.</translation>
    </message>
    <message>
      <source>The table has no column “{0}”. Its columns are: {1}.</source>
      <translation>La tabla no tiene la columna «{0}». Sus columnas son: {1}.</translation>
    </message>
    <message>
      <source>The table has no valid {0} for these classes: {1}. Fill it in, or do without phosphorus [PHOSPHORUS].</source>
      <translation>La tabla no tiene un {0} válido para estas clases: {1}. Complételo, o prescinda del fósforo [PHOSPHORUS].</translation>
    </message>
    <message>
      <source>The table has {0:,} rows, and the most is {1:,}. Keep only those of your area.</source>
      <translation>La tabla tiene {0:,} filas, y el máximo es {1:,}. Conserve solo las de su zona.</translation>
    </message>
    <message>
      <source>The table is empty. It needs a header, and rows under it.</source>
      <translation>La tabla está vacía. Necesita un encabezado y filas debajo.</translation>
    </message>
    <message>
      <source>The table needs a row for each measure, from 1 to {0}. It has {1:,}.</source>
      <translation>La tabla necesita una fila por medida, de 1 a {0}. Tiene {1:,}.</translation>
    </message>
    <message>
      <source>The table of measures has costs of its own, and this price would be added to each. Clear it, unless it is a rent that you pay for all land on top of the work.</source>
      <translation>La tabla de medidas tiene sus propios costos, y este precio se sumaría a cada uno. Bórrelo, salvo que sea un arriendo que paga por todo el terreno además del trabajo.</translation>
    </message>
    <message>
      <source>The table's phosphorus is left out. {0}</source>
      <translation>Se omite el fósforo de la tabla. {0}</translation>
    </message>
    <message>
      <source>The table's values for these classes, which the map lacks, were left out: {0}.</source>
      <translation>Se omitieron los valores de la tabla para estas clases, que no están en el mapa: {0}.</translation>
    </message>
    <message>
      <source>The table's values for this class, which the map lacks, were left out: {0}.</source>
      <translation>Se omitieron los valores de la tabla para esta clase, que no está en el mapa: {0}.</translation>
    </message>
    <message>
      <source>The target of {0} is out of reach: the most that planting removes is {1}. Lower the target, or let more land be planted.</source>
      <translation>La meta de {0} es inalcanzable: lo máximo que se evita al plantar es {1}. Baje la meta o permita plantar más terreno.</translation>
    </message>
    <message>
      <source>The three models differ up to twentyfold in their tonnes. Give the goal as a percentage, or choose one model, or give an observed yield under All settings…</source>
      <translation>Las toneladas de los tres modelos difieren hasta veinte veces. Indique la meta como porcentaje, elija un modelo, o indique un aporte observado en Toda la configuración…</translation>
    </message>
    <message>
      <source>The three models differ up to twentyfold in their tonnes. Give the target as a percentage, or give an observed yield, or choose one model.</source>
      <translation>Las toneladas de los tres modelos difieren hasta veinte veces. Indique la meta como porcentaje, indique un aporte observado o elija un modelo.</translation>
    </message>
    <message>
      <source>The tonnes are the long-term mean of sheet and rill erosion that reaches a stream, without gullies, banks or landslides. They are uncalibrated, so put more trust in the order of the sites than in the amounts. If you have a measured sediment yield, enter it as the observed yield.</source>
      <translation>Las toneladas son el promedio a largo plazo de la erosión laminar y en surcos que llega a un cauce, sin cárcavas, orillas ni deslizamientos. No están calibradas, así que confíe más en el orden de los sitios que en las cantidades. Si tiene un aporte de sedimento medido, ingréselo como aporte observado.</translation>
    </message>
    <message>
      <source>The tonnes are uncalibrated, and depend strongly on the cell size, on where the rivers begin, and on the transport coefficients, here {0:.4g} and {1:.4g} m. The usual 3 and 12 m were fitted in Flanders on cells of 20 m; on steep land they can give far too much. If you have a measured sediment yield, enter it as the observed yield.</source>
      <translation>Las toneladas no están calibradas y dependen mucho del tamaño de celda, de dónde empiezan los ríos y de los coeficientes de transporte, aquí {0:.4g} y {1:.4g} m. Los valores habituales de 3 y 12 m se ajustaron en Flandes con celdas de 20 m; en terreno empinado pueden dar cifras muy excesivas. Si tiene un aporte de sedimento medido, ingréselo como aporte observado.</translation>
    </message>
    <message>
      <source>The tonnes are uncalibrated.</source>
      <translation>Las toneladas no están calibradas.</translation>
    </message>
    <message>
      <source>The tonnes are uncalibrated. A preset was fitted to another catchment, so put more trust in the order of the sites than in the amounts. If you have a measured sediment yield, enter it as the observed yield.</source>
      <translation>Las toneladas no están calibradas. El preajuste se obtuvo en otra cuenca, así que confíe más en el orden de los sitios que en las cantidades. Si tiene un aporte de sedimento medido, ingréselo como aporte observado.</translation>
    </message>
    <message>
      <source>The upper bound is proven, and shows how much a better plan could add at most. The first ranks make a good smaller plan, though not the best one of their size, and a pick may gain little until a later one completes it.</source>
      <translation>La cota superior está demostrada e indica cuánto podría añadir, como máximo, un plan mejor. Los primeros puestos forman un buen plan más pequeño, aunque no el mejor de su tamaño, y una selección puede ganar poco hasta que otra posterior la complete.</translation>
    </message>
    <message>
      <source>The weighted sum of their yields is minimised. Each keeps all that reaches it. A polygon, such as a reservoir, is one outlet as a whole.</source>
      <translation>Se minimiza la suma ponderada de sus aportes. Cada una retiene todo lo que le llega. Un polígono, como un embalse, es en su conjunto una sola salida.</translation>
    </message>
    <message>
      <source>The widest deep depression in the catchment, at {0}, was filled {1:,.1f} m deep; {2:,.1f} ha of it lie under a metre or more. Flow there does not follow the ground.</source>
      <translation>La más extensa de las depresiones profundas de la cuenca, en {0}, se rellenó {1:,.1f} m; {2:,.1f} ha de ella quedan bajo un metro o más. Allí el flujo no sigue el terreno.</translation>
    </message>
    <message>
      <source>The work that is done meets the goal. Set a new one on page 3.</source>
      <translation>La obra ya hecha cumple la meta. Fije una nueva en la página 3.</translation>
    </message>
    <message>
      <source>The work that is done removes {0} already; this plan comes on top.</source>
      <translation>La obra ya hecha evita el {0}; este plan se suma a ella.</translation>
    </message>
    <message>
      <source>The yield is the soil that sheet and rill erosion bring into the rivers in an average year; gullies, banks and river beds are left out. The soil loss is gross: its LS has no limit, so on long or steep slopes it is many times that of other models, and most of it settles again within a few cells.</source>
      <translation>El aporte es el suelo que la erosión laminar y en surcos lleva a los ríos en un año promedio; no incluye cárcavas, orillas ni lechos. La pérdida de suelo es bruta: su LS no tiene límite, así que en laderas largas o empinadas es muchas veces la de otros modelos, y la mayor parte vuelve a depositarse a pocas celdas.</translation>
    </message>
    <message>
      <source>The {0:,} catchments cover {1}, of which {2} could be planted.</source>
      <translation>Las {0:,} cuencas abarcan {1}, de las que se podrían plantar {2}.</translation>
    </message>
    <message>
      <source>The {0} that are done already remove {1} of the yield without them. The new work adds {2} of that yield.</source>
      <translation>Las {0} ya hechas evitan el {1} del aporte sin ellas. La obra nueva añade el {2} de ese aporte.</translation>
    </message>
    <message>
      <source>Their candidate cells are planted first, and count toward the goal.</source>
      <translation>Sus celdas candidatas se plantan primero y cuentan para la meta.</translation>
    </message>
    <message>
      <source>There is no co-benefit to weigh. Give one, or clear the weight.</source>
      <translation>No hay cobeneficio que ponderar. Indique uno o borre el peso.</translation>
    </message>
    <message>
      <source>These are the first picks. The report and the field kit give them all.</source>
      <translation>Son las primeras selecciones. El informe y el kit de campo las incluyen todas.</translation>
    </message>
    <message>
      <source>These are the {0} with the largest reduction. The layer of catchments has all.</source>
      <translation>Estas son las {0} con mayor reducción. La capa de cuencas las contiene todas.</translation>
    </message>
    <message>
      <source>These classes are also given as river: {0}. Take them out of one list.</source>
      <translation>Estas clases también se indicaron como río: {0}. Quítelas de una de las listas.</translation>
    </message>
    <message>
      <source>These classes have duplicate rows with conflicting values: {0}. Keep one each.</source>
      <translation>Estas clases tienen filas duplicadas con valores contradictorios: {0}. Deje una por clase.</translation>
    </message>
    <message>
      <source>These classes of the map are missing from the table, or have empty cells in it: {0}. Give each a row, with 0 where nothing erodes, or set it as nodata on the layer.</source>
      <translation>Estas clases del mapa faltan en la tabla o tienen celdas vacías en ella: {0}. Dé una fila a cada una, con 0 donde nada se erosiona, o defínala como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>These closed paths of “{0}” are taken as polygons: {1}.</source>
      <translation>Estas rutas cerradas de «{0}» se toman como polígonos: {1}.</translation>
    </message>
    <message>
      <source>These features of “{0}” lie in no catchment, and are not used: {1}.</source>
      <translation>Estos objetos de «{0}» no están en ninguna cuenca y no se usan: {1}.</translation>
    </message>
    <message>
      <source>These figures rest on one sediment model; under another the plan may do less.</source>
      <translation>Estas cifras se basan en un solo modelo de sedimento; con otro, el plan puede lograr menos.</translation>
    </message>
    <message>
      <source>These have no outline, and are left out: {0}.</source>
      <translation>Estos no tienen contorno y se omiten: {0}.</translation>
    </message>
    <message>
      <source>These lie off the Earth in the layer's CRS, and are left out: {0}.</source>
      <translation>Estos quedan fuera de la Tierra en el SRC de la capa, y se omiten: {0}.</translation>
    </message>
    <message>
      <source>These rows of the table have no class code and were left out: {0}.</source>
      <translation>Estas filas de la tabla no tienen código de clase y se omitieron: {0}.</translation>
    </message>
    <message>
      <source>These tonnes are uncalibrated. Give an observed yield to calibrate them.</source>
      <translation>Estas toneladas no están calibradas. Indique un aporte observado para calibrarlas.</translation>
    </message>
    <message>
      <source>These {0} give {1} of its reduction.</source>
      <translation>Estos {0} dan el {1} de su reducción.</translation>
    </message>
    <message>
      <source>They count as mapped rivers: water follows them, and they are not planted.</source>
      <translation>Cuentan como ríos cartografiados: el agua los sigue y no se plantan.</translation>
    </message>
    <message>
      <source>They take the DEM as exact, which tends to flatter a plan.</source>
      <translation>Toman el MDE como exacto, lo que tiende a favorecer al plan.</translation>
    </message>
    <message>
      <source>This QGIS already has numba, so you need do nothing.</source>
      <translation>Este QGIS ya tiene numba, así que no necesita hacer nada.</translation>
    </message>
    <message>
      <source>This QGIS has no working numba{0}.</source>
      <translation>Este QGIS no tiene un numba que funcione{0}.</translation>
    </message>
    <message>
      <source>This class has duplicate rows with conflicting values: {0}. Keep one.</source>
      <translation>Esta clase tiene filas duplicadas con valores contradictorios: {0}. Deje una.</translation>
    </message>
    <message>
      <source>This class is also given as river: {0}. Take it out of one list.</source>
      <translation>Esta clase también se indicó como río: {0}. Quítela de una de las listas.</translation>
    </message>
    <message>
      <source>This class of the map is missing from the table, or has empty cells in it: {0}. Give it a row, with 0 where nothing erodes, or set it as nodata on the layer.</source>
      <translation>Esta clase del mapa falta en la tabla o tiene celdas vacías en ella: {0}. Dele una fila, con 0 donde nada se erosiona, o defínala como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>This computer does not trust the server's certificate. Check its date and time. On Windows, open the address once in Edge, which installs a missing root certificate, and restart QGIS. If your network inspects traffic, import its certificate under Settings &gt; Options &gt; Authentication.</source>
      <translation>Este equipo no confía en el certificado del servidor. Revise su fecha y hora. En Windows, abra la dirección una vez en Edge, que instala el certificado raíz que falte, y reinicie QGIS. Si su red inspecciona el tráfico, importe su certificado en Configuración &gt; Opciones &gt; Autenticación.</translation>
    </message>
    <message>
      <source>This fetches Copernicus DEM (European Union and ESA) and ESA WorldCover 2021 for all the land that drains there. Both are free, and need no account. They come from these servers, which can see the area that you ask for:</source>
      <translation>Se descargan Copernicus DEM (Unión Europea y ESA) y ESA WorldCover 2021 para todo el terreno que drena allí. Ambos son gratuitos y no requieren cuenta. Vienen de estos servidores, que pueden ver el área que usted pide:</translation>
    </message>
    <message>
      <source>This is in tonnes, which are unknown without both R and K. Give those, or the yearly rainfall and the soil texture, or do without it.</source>
      <translation>Esto va en toneladas, que se desconocen si falta R o K. Indique ambos, o la lluvia anual y la textura del suelo, o prescinda de este valor.</translation>
    </message>
    <message>
      <source>This needs Dask's package “distributed” in the Python of QGIS. On Debian or Ubuntu install python3-distributed; elsewhere run “python -m pip install --user distributed”, and restart QGIS. Or clear this to run on this computer.</source>
      <translation>Esto requiere el paquete «distributed» de Dask en el Python de QGIS. En Debian o Ubuntu instale python3-distributed; en otros sistemas ejecute «python -m pip install --user distributed», y reinicie QGIS. O borre este valor para ejecutar en este equipo.</translation>
    </message>
    <message>
      <source>This output cannot be written as a {0} file. End its name in one of {1}.</source>
      <translation>Este resultado no se puede escribir como archivo {0}. Termine su nombre con una de estas extensiones: {1}.</translation>
    </message>
    <message>
      <source>This plan</source>
      <translation>Este plan</translation>
    </message>
    <message>
      <source>This plan brings a co-benefit of {0}.</source>
      <translation>Este plan trae un cobeneficio de {0}.</translation>
    </message>
    <message>
      <source>This plan has no costs. Give a cost per hectare on page 3, and make it again.</source>
      <translation>Este plan no tiene costos. Indique un costo por hectárea en la página 3, y hágalo de nuevo.</translation>
    </message>
    <message>
      <source>This plan is optimal, but for the little that it leaves unplanted because it would remove next to nothing.</source>
      <translation>Este plan es óptimo, salvo por lo poco que deja sin plantar porque no evitaría casi nada.</translation>
    </message>
    <message>
      <source>This plan is optimal: every other under the same rules was tried or ruled out.</source>
      <translation>Este plan es óptimo: todos los demás con las mismas reglas se probaron o se descartaron.</translation>
    </message>
    <message>
      <source>This plan reaches that limit: none is better.</source>
      <translation>Este plan alcanza esa cota: ninguno es mejor.</translation>
    </message>
    <message>
      <source>This plan removes (t/yr)</source>
      <translation>Este plan evita (t/año)</translation>
    </message>
    <message>
      <source>This plan removes {0} ({1}) more than the best of those rules.</source>
      <translation>Este plan evita {0} ({1}) más que la mejor de esas reglas.</translation>
    </message>
    <message>
      <source>This plan was made from a temporary layer, a selection or a layer with a password, which the panel cannot give again. Use All settings… on page 3.</source>
      <translation>Este plan se hizo con una capa temporal, una selección o una capa con contraseña, que el panel no puede volver a dar. Use Toda la configuración… en la página 3.</translation>
    </message>
    <message>
      <source>This plan's share of that</source>
      <translation>Fracción que logra este plan</translation>
    </message>
    <message>
      <source>This rectangle is fetched, whether or not it holds a whole catchment.</source>
      <translation>Se descarga este rectángulo, abarque o no una cuenca entera.</translation>
    </message>
    <message>
      <source>This row of the table has no class code and was left out: {0}.</source>
      <translation>Esta fila de la tabla no tiene código de clase y se omitió: {0}.</translation>
    </message>
    <message>
      <source>This will take about a minute.</source>
      <translation>Tardará cerca de un minuto.</translation>
    </message>
    <message>
      <source>This will take about {0:,} hours.</source>
      <translation>Tardará unas {0:,} horas.</translation>
    </message>
    <message>
      <source>This will take about {0} minutes.</source>
      <translation>Tardará unos {0} minutos.</translation>
    </message>
    <message>
      <source>Tick a class of the catchment that may be planted, on page 2.</source>
      <translation>Marque una clase de la cuenca que se pueda plantar, en la página 2.</translation>
    </message>
    <message>
      <source>Tick only classes where trees would grow. Click a C to change it.</source>
      <translation>Marque solo las clases donde crecerían árboles. Haga clic en un C para cambiarlo.</translation>
    </message>
    <message>
      <source>Time grows with it.</source>
      <translation>El tiempo crece con él.</translation>
    </message>
    <message>
      <source>Title</source>
      <translation>Título</translation>
    </message>
    <message>
      <source>Title of the report</source>
      <translation>Título del informe</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Al</translation>
    </message>
    <message>
      <source>To change the field kit, open “{0}” under Project &gt; Layouts.</source>
      <translation>Para cambiar el kit de campo, abra «{0}» en Proyecto &gt; Composiciones.</translation>
    </message>
    <message>
      <source>To find the river. Its tiles come from openstreetmap.org.</source>
      <translation>Para encontrar el río. Sus teselas vienen de openstreetmap.org.</translation>
    </message>
    <message>
      <source>To get tonnes as well</source>
      <translation>Para obtener toneladas</translation>
    </message>
    <message>
      <source>To go on anyway, give this word: {0}</source>
      <translation>Para continuar de todos modos, indique esta palabra: {0}</translation>
    </message>
    <message>
      <source>To install numba, choose python3-numba in OSGeo4W Setup, or run this in the OSGeo4W Shell (in the Start menu, beside QGIS), and restart QGIS: {0}</source>
      <translation>Para instalar numba, elija python3-numba en OSGeo4W Setup, o ejecute esto en OSGeo4W Shell (en el menú Inicio, junto a QGIS), y reinicie QGIS: {0}</translation>
    </message>
    <message>
      <source>To install numba, run this in a terminal and restart QGIS: {0}</source>
      <translation>Para instalar numba, ejecute esto en una terminal y reinicie QGIS: {0}</translation>
    </message>
    <message>
      <source>To repeat this run, paste this into a terminal (on Windows, the OSGeo4W Shell):</source>
      <translation>Para repetir esta ejecución, pegue esto en una terminal (en Windows, OSGeo4W Shell):</translation>
    </message>
    <message>
      <source>Too little memory is free. Close other programs.</source>
      <translation>Hay muy poca memoria libre. Cierre otros programas.</translation>
    </message>
    <message>
      <source>Transport capacity</source>
      <translation>Capacidad de transporte</translation>
    </message>
    <message>
      <source>Transport capacity, after WaTEM/SEDEM</source>
      <translation>Capacidad de transporte, según WaTEM/SEDEM</translation>
    </message>
    <message>
      <source>Transport capacity: highest C with the low ktc</source>
      <translation>Capacidad de transporte: C máximo con el ktc bajo</translation>
    </message>
    <message>
      <source>Transport capacity: ktc of forest and grass (m)</source>
      <translation>Capacidad de transporte: ktc de bosque y pasto (m)</translation>
    </message>
    <message>
      <source>Transport capacity: ktc of open land (m)</source>
      <translation>Capacidad de transporte: ktc del terreno abierto (m)</translation>
    </message>
    <message>
      <source>Treating {0}</source>
      <translation>Tratar {0}</translation>
    </message>
    <message>
      <source>Trees</source>
      <translation>Árboles</translation>
    </message>
    <message>
      <source>Try the sample…</source>
      <translation>Probar el ejemplo…</translation>
    </message>
    <message>
      <source>Trying it in a separate process…</source>
      <translation>Probándolo en un proceso aparte…</translation>
    </message>
    <message>
      <source>Two neighbours (D-infinity)</source>
      <translation>Dos vecinas (D-infinito)</translation>
    </message>
    <message>
      <source>Two side neighbours, by aspect</source>
      <translation>Dos vecinas laterales, según la orientación</translation>
    </message>
    <message>
      <source>Type a C for each class.</source>
      <translation>Escriba un C para cada clase.</translation>
    </message>
    <message>
      <source>US customary, as in 0.30</source>
      <translation>Unidades de EE. UU., como en 0.30</translation>
    </message>
    <message>
      <source>Under the SDR and capacity models, in place of a class. Planting never raises a cell's C.</source>
      <translation>En los modelos SDR y de capacidad de transporte, en lugar de una clase. Plantar nunca sube el C de una celda.</translation>
    </message>
    <message>
      <source>Under the SDR and capacity models, planted land becomes class {0}, with C = {1:g}.</source>
      <translation>En los modelos SDR y de capacidad de transporte, el terreno plantado pasa a la clase {0}, con C = {1:g}.</translation>
    </message>
    <message>
      <source>Under the SDR and capacity models, planted land gets the C and P of this class. Unset, the forest of the table or of the land-cover product.</source>
      <translation>En los modelos SDR y de capacidad de transporte, el terreno plantado toma el C y el P de esta clase. Si no se define, es el bosque de la tabla o del producto de cobertura del suelo.</translation>
    </message>
    <message>
      <source>Under today's land cover, such as the result of the RUSLE algorithm.</source>
      <translation>Con la cobertura actual del suelo; por ejemplo, el resultado del algoritmo RUSLE.</translation>
    </message>
    <message>
      <source>Under transport capacity, sediment is delivered to the mapped rivers and the streams below them. Streams of the DEM above them count as land.</source>
      <translation>Con la capacidad de transporte, el sedimento se entrega a los ríos cartografiados y a los cauces aguas abajo de ellos. Los cauces del MDE aguas arriba cuentan como terreno.</translation>
    </message>
    <message>
      <source>Under {0}</source>
      <translation>Según {0}</translation>
    </message>
    <message>
      <source>Under {0} these sites remove nothing, so no value of a tonne repays them.</source>
      <translation>Con {0} estos sitios no evitan nada, así que ningún valor de una tonelada los paga.</translation>
    </message>
    <message>
      <source>Under {0}, planting every candidate removes only {1:.3g}% of the yield, so no plan reaches the target under every model. Lower it, or choose one model.</source>
      <translation>Con {0}, plantar todo el terreno candidato evita solo el {1:.3g}% del aporte, así que ningún plan alcanza la meta con todos los modelos. Bájela o elija un modelo.</translation>
    </message>
    <message>
      <source>Under {0}, planting {1} lowers the yield by {2:.1f}%.</source>
      <translation>Según {0}, plantar {1} reduce el aporte en un {2:.1f}%.</translation>
    </message>
    <message>
      <source>Under {0}, planting {1} lowers the yield from {3:,.1f} to {4:,.1f} t/yr: by {5:,.1f} t/yr, or {2:.1f}%.</source>
      <translation>Según {0}, plantar {1} reduce el aporte de {3:,.1f} a {4:,.1f} t/año: en {5:,.1f} t/año, o un {2:.1f}%.</translation>
    </message>
    <message>
      <source>Unit of K</source>
      <translation>Unidad de K</translation>
    </message>
    <message>
      <source>Unit of the DEM's heights</source>
      <translation>Unidad de las alturas del MDE</translation>
    </message>
    <message>
      <source>Units: {0}</source>
      <translation>Unidades: {0}</translation>
    </message>
    <message>
      <source>Unset, the one that the plan was made with, or else the first.</source>
      <translation>Si no se define, la opción con la que se hizo el plan o, en su defecto, la primera.</translation>
    </message>
    <message>
      <source>Up to rank {0:,}</source>
      <translation>Hasta el puesto {0:,}</translation>
    </message>
    <message>
      <source>Upkeep (% of a site's cost)</source>
      <translation>Mantenimiento (% del costo de un sitio)</translation>
    </message>
    <message>
      <source>Use cells of {0:g} m</source>
      <translation>Usar celdas de {0:g} m</translation>
    </message>
    <message>
      <source>Use the sample</source>
      <translation>Usar el ejemplo</translation>
    </message>
    <message>
      <source>Used in place of K and the soil map.</source>
      <translation>Se usa en lugar de K y del mapa de suelos.</translation>
    </message>
    <message>
      <source>Used in place of P and of the table's P.</source>
      <translation>Se usa en lugar de P y del P de la tabla.</translation>
    </message>
    <message>
      <source>Used in place of R.</source>
      <translation>Se usa en lugar de R.</translation>
    </message>
    <message>
      <source>Used in place of the LS of the DEM.</source>
      <translation>Se usa en lugar del LS del MDE.</translation>
    </message>
    <message>
      <source>Used in place of the area, as InVEST's threshold of flow accumulation is.</source>
      <translation>Se usa en lugar de la superficie, como el umbral de acumulación de flujo de InVEST.</translation>
    </message>
    <message>
      <source>Used in place of the land cover and its table.</source>
      <translation>Se usa en lugar de la cobertura del suelo y su tabla.</translation>
    </message>
    <message>
      <source>Used in place of the one number for the rainfall.</source>
      <translation>Se usa en lugar del valor único de lluvia.</translation>
    </message>
    <message>
      <source>Used in place of the raster. A cell has the class found at its centre.</source>
      <translation>Se usa en lugar del ráster. Cada celda toma la clase que hay en su centro.</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Value of a tonne kept from the river</source>
      <translation>Valor de una tonelada que no llega al río</translation>
    </message>
    <message>
      <source>Very fine sand</source>
      <translation>Arena muy fina</translation>
    </message>
    <message>
      <source>Very fine sandy loam</source>
      <translation>Franco arenosa muy fina</translation>
    </message>
    <message>
      <source>WaTEM/SEDEM's high transport coefficient, for land whose C is above the limit. The defaults were fitted in Flanders on cells of 20 m. An observed yield scales both.</source>
      <translation>El coeficiente de transporte alto de WaTEM/SEDEM, para el terreno cuyo C supera el límite. Los valores predeterminados se ajustaron en Flandes con celdas de 20 m. Un aporte observado escala ambos.</translation>
    </message>
    <message>
      <source>WaTEM/SEDEM's low transport coefficient, for land whose C is at most the limit. It is usually a quarter to a third of the high one.</source>
      <translation>El coeficiente de transporte bajo de WaTEM/SEDEM, para el terreno cuyo C no supera el límite. Suele ser de un cuarto a un tercio del alto.</translation>
    </message>
    <message>
      <source>Warnings</source>
      <translation>Advertencias</translation>
    </message>
    <message>
      <source>Was site {0} of {1}</source>
      <translation>Era el sitio {0} de {1}</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>Agua</translation>
    </message>
    <message>
      <source>Water follows these lines, also through roads that dam it in the DEM. They may be drawn either way, and do not change the slopes.</source>
      <translation>El agua sigue estas líneas, incluso a través de caminos que la represan en el MDE. Pueden dibujarse en cualquier sentido y no cambian las pendientes.</translation>
    </message>
    <message>
      <source>Waypoint: latitude, longitude</source>
      <translation>Punto GPS: latitud, longitud</translation>
    </message>
    <message>
      <source>Waypoints</source>
      <translation>Puntos GPS</translation>
    </message>
    <message>
      <source>Waypoints (GPX)</source>
      <translation>Puntos GPS (GPX)</translation>
    </message>
    <message>
      <source>Weight</source>
      <translation>Peso</translation>
    </message>
    <message>
      <source>Weight of each outlet</source>
      <translation>Peso de cada salida</translation>
    </message>
    <message>
      <source>Weight of the outlet</source>
      <translation>Peso de la salida</translation>
    </message>
    <message>
      <source>Weighted sum</source>
      <translation>Suma ponderada</translation>
    </message>
    <message>
      <source>What a dam traps of the sediment says little of the phosphorus, and the NDR model has no dams. Clear them, or do without phosphorus [PHOSPHORUS].</source>
      <translation>Lo que una presa retiene del sedimento dice poco del fósforo, y el modelo NDR no tiene presas. Quítelas, o prescinda del fósforo [PHOSPHORUS].</translation>
    </message>
    <message>
      <source>What each cell loses and receives under the plan.</source>
      <translation>Lo que cada celda pierde y recibe con el plan.</translation>
    </message>
    <message>
      <source>What each cell loses and receives.</source>
      <translation>Lo que cada celda pierde y recibe.</translation>
    </message>
    <message>
      <source>What each hectare buys</source>
      <translation>Qué se logra con cada hectárea</translation>
    </message>
    <message>
      <source>What land is planted</source>
      <translation>Qué terreno se planta</translation>
    </message>
    <message>
      <source>What optimising bought</source>
      <translation>Qué se logró al optimizar</translation>
    </message>
    <message>
      <source>What stays in each cell.</source>
      <translation>Lo que queda en cada celda.</translation>
    </message>
    <message>
      <source>What this assumes</source>
      <translation>Qué se supone</translation>
    </message>
    <message>
      <source>When the soil loss was estimated: {0}</source>
      <translation>Al estimar la pérdida de suelo: {0}</translation>
    </message>
    <message>
      <source>When to stop planting. Areas are rounded down to whole cells, at least one.</source>
      <translation>Cuándo dejar de plantar. Las áreas se redondean hacia abajo a celdas enteras, al menos una.</translation>
    </message>
    <message>
      <source>Where the models agree</source>
      <translation>Dónde coinciden los modelos</translation>
    </message>
    <message>
      <source>Where the runs plant</source>
      <translation>Dónde plantan las ejecuciones</translation>
    </message>
    <message>
      <source>Where the sediment goes</source>
      <translation>Adónde va el sedimento</translation>
    </message>
    <message>
      <source>Where the water runs on this DEM. Compare them with the real rivers.</source>
      <translation>Por dónde corre el agua en este MDE. Compárelos con los ríos reales.</translation>
    </message>
    <message>
      <source>Where to plant</source>
      <translation>Dónde plantar</translation>
    </message>
    <message>
      <source>Where to plant (multiple flow directions)</source>
      <translation>Dónde plantar (direcciones de flujo múltiples)</translation>
    </message>
    <message>
      <source>Where to plant (single flow direction)</source>
      <translation>Dónde plantar (dirección de flujo única)</translation>
    </message>
    <message>
      <source>Whether a cell sends its sediment to several lower neighbours or to one.</source>
      <translation>Si una celda envía su sedimento a varias vecinas más bajas o a una sola.</translation>
    </message>
    <message>
      <source>Which measure goes where</source>
      <translation>Qué medida va en cada lugar</translation>
    </message>
    <message>
      <source>Which of its neighbours a cell sends its sediment to.</source>
      <translation>A cuáles de sus vecinas envía una celda su sedimento.</translation>
    </message>
    <message>
      <source>Whole-number class codes.</source>
      <translation>Códigos de clase enteros.</translation>
    </message>
    <message>
      <source>Whole-number class codes. The common land-cover products are recognised; any other needs a table of C.</source>
      <translation>Códigos de clase enteros. Se reconocen los productos habituales de cobertura del suelo; cualquier otro necesita una tabla de C.</translation>
    </message>
    <message>
      <source>Whole-number class codes. With its table, it is used in place of the number K.</source>
      <translation>Códigos de clase enteros. Con su tabla, se usa en lugar del número K.</translation>
    </message>
    <message>
      <source>Why it is left out</source>
      <translation>Por qué se omite</translation>
    </message>
    <message>
      <source>Wischmeier's equation holds up to 70% silt and very fine sand and 4% organic matter, and a K below 0 counts as 0. Consider giving K itself for the soil class {0}.</source>
      <translation>La ecuación de Wischmeier vale hasta un 70% de limo y arena muy fina y un 4% de materia orgánica, y un K menor que 0 cuenta como 0. Considere indicar directamente K para la clase de suelo {0}.</translation>
    </message>
    <message>
      <source>Wischmeier's equation holds up to 70% silt and very fine sand and 4% organic matter, and a K below 0 counts as 0. Consider giving K itself for the soil classes {0}.</source>
      <translation>La ecuación de Wischmeier vale hasta un 70% de limo y arena muy fina y un 4% de materia orgánica, y un K menor que 0 cuenta como 0. Considere indicar directamente K para las clases de suelo {0}.</translation>
    </message>
    <message>
      <source>With a risk of clearing, give the class that cleared forest becomes.</source>
      <translation>Con un riesgo de tala, indique la clase en que se convierte el bosque talado.</translation>
    </message>
    <message>
      <source>With an error of {0} m in the DEM, expect {1} ({2}) in place of {3} under SDR.</source>
      <translation>Con un error de {0} m en el MDE, espere {1} ({2}) en lugar de {3} con SDR.</translation>
    </message>
    <message>
      <source>With an error of {0} m in the DEM, expect {1} ({2}) in place of {3}.</source>
      <translation>Con un error de {0} m en el MDE, espere {1} ({2}) en lugar de {3}.</translation>
    </message>
    <message>
      <source>With an error of {0} m in the DEM, expect {1} on average ({2}) under {3}.</source>
      <translation>Con un error de {0} m en el MDE, espere {1} de media ({2}) con {3}.</translation>
    </message>
    <message>
      <source>With an error of {0} m in the DEM, expect {1} on average ({2}).</source>
      <translation>Con un error de {0} m en el MDE, espere {1} en promedio ({2}).</translation>
    </message>
    <message>
      <source>With any price, sites are ranked by gain per cost under every goal.</source>
      <translation>Si hay un precio, los sitios se ordenan por ganancia por costo con cualquier meta.</translation>
    </message>
    <message>
      <source>With it, only the classes on the DEM are listed, which is quick for a large map.</source>
      <translation>Con él se listan solo las clases que están sobre el MDE, lo que es rápido en un mapa grande.</translation>
    </message>
    <message>
      <source>With no load_type_p, these classes' loads are taken as measured-runoff: {0}.</source>
      <translation>Sin load_type_p, las cargas de estas clases se toman como measured-runoff: {0}.</translation>
    </message>
    <message>
      <source>With nothing planted, the yield is {0}.</source>
      <translation>Sin plantar nada, el aporte es de {0}.</translation>
    </message>
    <message>
      <source>With numba it is many times as fast, and the plan is the same.</source>
      <translation>Con numba es muchas veces más rápido, y el plan es el mismo.</translation>
    </message>
    <message>
      <source>With the Python package numba, CAMF makes the same plans many times faster.

Install has pip download numba and llvmlite, chosen for the numpy {0} that QGIS has, into a folder of CAMF's own in your QGIS profile. They are tried in a separate process before they are used. Nothing of QGIS is changed, and Remove takes them away again.</source>
      <translation>Con el paquete de Python numba, CAMF hace los mismos planes muchas veces más rápido.

«Instalar» hace que pip descargue numba y llvmlite, elegidos para el numpy {0} que tiene QGIS, en una carpeta propia de CAMF dentro de su perfil de QGIS. Se prueban en un proceso aparte antes de usarlos. No se cambia nada de QGIS, y «Quitar» los elimina de nuevo.</translation>
    </message>
    <message>
      <source>With these parameters, planting makes {0:,} candidate cell send or pass on more sediment than before, so one pick can raise the gain of another. The search stays exact, but must refresh its bounds at every step and is slower.</source>
      <translation>Con estos parámetros, plantar hace que {0:,} celda candidata envíe o deje pasar más sedimento que antes, así que una selección puede aumentar la ganancia de otra. La búsqueda sigue siendo exacta, pero debe recalcular sus cotas en cada paso y es más lenta.</translation>
    </message>
    <message>
      <source>With these parameters, planting makes {0:,} candidate cells send or pass on more sediment than before, so one pick can raise the gain of another. The search stays exact, but must refresh its bounds at every step and is slower.</source>
      <translation>Con estos parámetros, plantar hace que {0:,} celdas candidatas envíen o dejen pasar más sedimento que antes, así que una selección puede aumentar la ganancia de otra. La búsqueda sigue siendo exacta, pero debe recalcular sus cotas en cada paso y es más lenta.</translation>
    </message>
    <message>
      <source>With {0:,} cell planted the yield is {1:,.1f} t/yr, against {2:,.1f} without.</source>
      <translation>Con {0:,} celda plantada el aporte es de {1:,.1f} t/año, frente a {2:,.1f} sin plantar.</translation>
    </message>
    <message>
      <source>With {0:,} cells planted the yield is {1:,.1f} t/yr, against {2:,.1f} without.</source>
      <translation>Con {0:,} celdas plantadas el aporte es de {1:,.1f} t/año, frente a {2:,.1f} sin plantar.</translation>
    </message>
    <message>
      <source>Without R and K there are percentages, but no tonnes.</source>
      <translation>Sin R y K hay porcentajes, pero no toneladas.</translation>
    </message>
    <message>
      <source>Without a background, the maps show only the sites and a grid.</source>
      <translation>Sin fondo, los mapas muestran solo los sitios y una cuadrícula.</translation>
    </message>
    <message>
      <source>Without an outlet they are always drawn.</source>
      <translation>Sin una salida siempre se trazan.</translation>
    </message>
    <message>
      <source>Without it, a field called “name” if there is one.</source>
      <translation>Si se omite, un campo llamado «name», si existe.</translation>
    </message>
    <message>
      <source>Without the plan, {0} kg/yr reach the streams.</source>
      <translation>Sin el plan, llegan a los cauces {0} kg/año.</translation>
    </message>
    <message>
      <source>Work done</source>
      <translation>Obra hecha</translation>
    </message>
    <message>
      <source>Work in cells larger than the DEM's, which is quicker and takes less memory: 10 to 30 m suits a lidar DEM. Settings that count cells then count these. Unset, the DEM's own.</source>
      <translation>Trabaja con celdas mayores que las del MDE, lo que es más rápido y usa menos memoria: de 10 a 30 m conviene para un MDE lidar. Los ajustes que cuentan celdas cuentan entonces estas. Sin definir, las del MDE.</translation>
    </message>
    <message>
      <source>Work that is done already</source>
      <translation>Obra que ya está hecha</translation>
    </message>
    <message>
      <source>Working grid</source>
      <translation>Cuadrícula de trabajo</translation>
    </message>
    <message>
      <source>Working, and writing results, in cells of {0:g} m in place of {1:.4g} m. Larger cells have gentler slopes, so the tonnes differ from those of another cell size.</source>
      <translation>Se trabaja, y se escriben los resultados, con celdas de {0:g} m en lugar de {1:.4g} m. Las celdas mayores tienen pendientes más suaves, por lo que las toneladas difieren de las de otro tamaño de celda.</translation>
    </message>
    <message>
      <source>Worth of one unit of co-benefit (t/yr of sediment)</source>
      <translation>Valor de una unidad de cobeneficio (t/año de sedimento)</translation>
    </message>
    <message>
      <source>Write a table to start from</source>
      <translation>Escribir una tabla de partida</translation>
    </message>
    <message>
      <source>Writes a small catchment to a folder and adds it to the project: dem.tif, landcover.tif and cover.csv. Other files of those names are never replaced.
Next, open the panel from the CAMF menu. Or run “Planting plan from land cover” on the three, with R = 1599, K = 0.04 and the candidate classes 81,82 (pasture and cropland).
The terrain is real: a valley near Jacksboro, Tennessee, from the U.S. Geological Survey by way of matplotlib, interpolated to 30 m from cells of about 75 by 93 m. The land cover is made up and its C values are illustrative, so the results say nothing about that place.</source>
      <translatorcomment>Ends with the mark that a model translated this whole file. Keep it until a person has reviewed it.</translatorcomment>
      <translation>Escribe una cuenca pequeña en una carpeta y la añade al proyecto: dem.tif, landcover.tif y cover.csv. Nunca se reemplazan otros archivos con esos nombres.
Luego abra el panel desde el menú CAMF. O ejecute «Plan de plantación desde la cobertura del suelo» con los tres, con R = 1599, K = 0.04 y las clases candidatas 81,82 (pastizal y cultivos).
El relieve es real: un valle cerca de Jacksboro, Tennessee, del Servicio Geológico de Estados Unidos (USGS) a través de matplotlib, interpolado a 30 m desde celdas de unos 75 por 93 m. La cobertura del suelo es ficticia y sus valores de C son ilustrativos, así que los resultados no dicen nada sobre ese lugar.
Traducido al español por un modelo de IA, sin revisión humana.</translation>
    </message>
    <message>
      <source>Writes and loads a DEM, a made-up land cover and a table of C to try CAMF on.</source>
      <translation>Escribe y carga un MDE, una cobertura del suelo ficticia y una tabla de C para probar CAMF.</translation>
    </message>
    <message>
      <source>Writing the report</source>
      <translation>Escribiendo el informe</translation>
    </message>
    <message>
      <source>Writing the results</source>
      <translation>Escribiendo los resultados</translation>
    </message>
    <message>
      <source>Writing {0} would overwrite the input {1}. Choose another name.</source>
      <translation>Escribir {0} sobrescribiría la entrada {1}. Elija otro nombre.</translation>
    </message>
    <message>
      <source>Writing {0} would overwrite {1}, which may belong to other data. Choose another name.</source>
      <translation>Escribir {0} sobrescribiría {1}, que puede pertenecer a otros datos. Elija otro nombre.</translation>
    </message>
    <message>
      <source>X</source>
      <translation>X</translation>
    </message>
    <message>
      <source>X, Y</source>
      <translation>X, Y</translation>
    </message>
    <message>
      <source>Y</source>
      <translation>Y</translation>
    </message>
    <message>
      <source>Year</source>
      <translation>Año</translation>
    </message>
    <message>
      <source>Year by year</source>
      <translation>Año por año</translation>
    </message>
    <message>
      <source>Year of payback under the least favourable model</source>
      <translation>Año de recuperación con el modelo menos favorable</translation>
    </message>
    <message>
      <source>Year {0}</source>
      <translation>Año {0}</translation>
    </message>
    <message>
      <source>Year {0}: {1}</source>
      <translation>Año {0}: {1}</translation>
    </message>
    <message>
      <source>Yearly rainfall as a raster, mm</source>
      <translation>Lluvia anual como ráster, mm</translation>
    </message>
    <message>
      <source>Yearly rainfall, mm (in place of R)</source>
      <translation>Lluvia anual, mm (en lugar de R)</translation>
    </message>
    <message>
      <source>Years</source>
      <translation>Años</translation>
    </message>
    <message>
      <source>Years of the programme</source>
      <translation>Años del programa</translation>
    </message>
    <message>
      <source>Years until a site works in full</source>
      <translation>Años hasta que un sitio rinde por completo</translation>
    </message>
    <message>
      <source>Yellow dots: those with a sheet.</source>
      <translation>Puntos amarillos: los que tienen ficha.</translation>
    </message>
    <message>
      <source>Yes, it is</source>
      <translation>Sí, lo es</translation>
    </message>
    <message>
      <source>Yield (t/yr)</source>
      <translation>Aporte (t/año)</translation>
    </message>
    <message>
      <source>Yield after planting (t/yr)</source>
      <translation>Aporte después de plantar (t/año)</translation>
    </message>
    <message>
      <source>Yield before (t/yr)</source>
      <translation>Aporte inicial (t/año)</translation>
    </message>
    <message>
      <source>Yield before planting (t/yr)</source>
      <translation>Aporte antes de plantar (t/año)</translation>
    </message>
    <message>
      <source>Yield left (t/yr)</source>
      <translation>Aporte restante (t/año)</translation>
    </message>
    <message>
      <source>Yield to be expected over today's, under {0}</source>
      <translation>Aporte esperable sobre el actual, con {0}</translation>
    </message>
    <message>
      <source>Yield today, before any clearing (t/yr)</source>
      <translation>Aporte actual, antes de toda tala (t/año)</translation>
    </message>
    <message>
      <source>Yield under the plan (t/yr)</source>
      <translation>Aporte con el plan (t/año)</translation>
    </message>
    <message>
      <source>Yield without the plan (t/yr)</source>
      <translation>Aporte sin el plan (t/año)</translation>
    </message>
    <message>
      <source>Your own columns to include</source>
      <translation>Columnas propias que se incluyen</translation>
    </message>
    <message>
      <source>Your plan</source>
      <translation>Su plan</translation>
    </message>
    <message>
      <source>a file was removed</source>
      <translation>se eliminó un archivo</translation>
    </message>
    <message>
      <source>a fraction</source>
      <translation>una fracción</translation>
    </message>
    <message>
      <source>a number</source>
      <translation>un número</translation>
    </message>
    <message>
      <source>a tonne, to break even</source>
      <translation>por tonelada, para cubrir los costos</translation>
    </message>
    <message>
      <source>afforestation,reforestation,erosion,sediment,rusle,invest,sdr,watem</source>
      <translation>forestación,reforestación,erosión,sedimento,rusle,invest,sdr,watem</translation>
    </message>
    <message>
      <source>afforestation,sediment,invest,sdr,watem,sedem,uncertainty</source>
      <translation>forestación,sedimento,invest,sdr,watem,sedem,incertidumbre</translation>
    </message>
    <message>
      <source>afforestation,sediment,routing,deposition,yield,scenario</source>
      <translation>forestación,sedimento,enrutamiento,depósito,aporte,escenario</translation>
    </message>
    <message>
      <source>afforestation,trees,plant,sediment,erosion,catchment,watershed</source>
      <translation>forestación,árboles,plantar,sedimento,erosión,cuenca,cuenca hidrográfica</translation>
    </message>
    <message>
      <source>afforestation,uncertainty,ensemble,sensitivity,monte carlo</source>
      <translation>forestación,incertidumbre,conjunto,sensibilidad,monte carlo</translation>
    </message>
    <message>
      <source>all costs, discounted</source>
      <translation>todos los costos, descontados</translation>
    </message>
    <message>
      <source>an amount per hectare</source>
      <translation>una cantidad por hectárea</translation>
    </message>
    <message>
      <source>an unknown CRS</source>
      <translation>un SRC desconocido</translation>
    </message>
    <message>
      <source>and {0:,} more</source>
      <translation>y {0:,} más</translation>
    </message>
    <message>
      <source>another program is writing to it</source>
      <translation>otro programa está escribiendo en él</translation>
    </message>
    <message>
      <source>area-weighted mean, which keeps totals</source>
      <translation>promedio ponderado por área, que conserva los totales</translation>
    </message>
    <message>
      <source>as low as {0:,.0f} m</source>
      <translation>a solo {0:,.0f} m de altitud</translation>
    </message>
    <message>
      <source>at a latitude of {0:.0f}°</source>
      <translation>a una latitud de {0:.0f}°</translation>
    </message>
    <message>
      <source>benefit</source>
      <translation>beneficio (benefit)</translation>
    </message>
    <message>
      <source>benefit over cost</source>
      <translation>beneficio sobre costo</translation>
    </message>
    <message>
      <source>calc_n: nitrogen is not planned for.</source>
      <translation>calc_n: no se planifica para el nitrógeno.</translation>
    </message>
    <message>
      <source>catchment,watershed,basin,delineate,streams,outlet,pour point</source>
      <translation>cuenca,cuenca hidrográfica,microcuenca,delimitar,cauces,salida,punto de cierre</translation>
    </message>
    <message>
      <source>class code</source>
      <translation>código de clase</translation>
    </message>
    <message>
      <source>classes</source>
      <translation>clases (classes)</translation>
    </message>
    <message>
      <source>cost</source>
      <translation>costo (cost)</translation>
    </message>
    <message>
      <source>critical length</source>
      <translation>longitud crítica</translation>
    </message>
    <message>
      <source>cubic interpolation</source>
      <translation>interpolación cúbica</translation>
    </message>
    <message>
      <source>degrees up to {0}</source>
      <translation>grados hasta {0}</translation>
    </message>
    <message>
      <source>dimensionless</source>
      <translation>adimensional</translation>
    </message>
    <message>
      <source>download,fetch,dem,elevation,land cover,copernicus,worldcover</source>
      <translation>descargar,descarga,mde,elevación,cobertura del suelo,copernicus,worldcover</translation>
    </message>
    <message>
      <source>drainage_path: a raster of drains cannot be used. Give them as lines under “Mapped rivers, ditches and culverts”, or as a class of the land cover under “Classes that are river”.</source>
      <translation>drainage_path: no se puede usar un ráster de drenajes. Indíquelos como líneas en «Ríos, zanjas y alcantarillas cartografiados», o como una clase de la cobertura del suelo en «Clases que son río».</translation>
    </message>
    <message>
      <source>en</source>
      <translation>es</translation>
    </message>
    <message>
      <source>erosion,soil loss,usle,rusle,ls factor,erodibility,sediment,sediment production</source>
      <translation>erosión,pérdida de suelo,usle,rusle,factor ls,erodabilidad,sedimento,producción de sedimentos</translation>
    </message>
    <message>
      <source>example,demo,tutorial,data</source>
      <translation>ejemplo,demostración,tutorial,datos</translation>
    </message>
    <message>
      <source>field,crew,print,pdf,atlas,layout,kml,gpx,gps,phone</source>
      <translation>campo,cuadrilla,imprimir,pdf,atlas,composición,kml,gpx,gps,teléfono</translation>
    </message>
    <message>
      <source>fraction</source>
      <translation>fracción</translation>
    </message>
    <message>
      <source>high reduction (95th percentile)</source>
      <translation>reducción alta (percentil 95)</translation>
    </message>
    <message>
      <source>it does not lie where its name says</source>
      <translation>no está donde indica su nombre</translation>
    </message>
    <message>
      <source>it is no list of tiles</source>
      <translation>no es una lista de teselas</translation>
    </message>
    <message>
      <source>it keeps changing on the server</source>
      <translation>cambia continuamente en el servidor</translation>
    </message>
    <message>
      <source>kg·h/(MJ·mm), or times 1000, as in 40</source>
      <translation>kg·h/(MJ·mm), o por 1000, como en 40</translation>
    </message>
    <message>
      <source>kind of load</source>
      <translation>tipo de carga</translation>
    </message>
    <message>
      <source>land cover,classes,legend,c factor,worldcover,corine,nlcd</source>
      <translation>cobertura del suelo,clases,leyenda,factor c,worldcover,corine,nlcd</translation>
    </message>
    <message>
      <source>latitude or y</source>
      <translation>latitud o y</translation>
    </message>
    <message>
      <source>less sediment</source>
      <translation>menos sedimento</translation>
    </message>
    <message>
      <source>lines</source>
      <translation>líneas</translation>
    </message>
    <message>
      <source>lines that do not close</source>
      <translation>líneas que no se cierran</translation>
    </message>
    <message>
      <source>longitude or x</source>
      <translation>longitud o x</translation>
    </message>
    <message>
      <source>low reduction (5th percentile)</source>
      <translation>reducción baja (percentil 5)</translation>
    </message>
    <message>
      <source>macOS does not let this build of QGIS run numba</source>
      <translation>macOS no permite que esta versión de QGIS ejecute numba</translation>
    </message>
    <message>
      <source>median reduction</source>
      <translation>reducción mediana</translation>
    </message>
    <message>
      <source>mm a year</source>
      <translation>mm al año</translation>
    </message>
    <message>
      <source>models</source>
      <translation>modelos</translation>
    </message>
    <message>
      <source>money per hectare</source>
      <translation>dinero por hectárea</translation>
    </message>
    <message>
      <source>most frequent class</source>
      <translation>clase más frecuente</translation>
    </message>
    <message>
      <source>name</source>
      <translation>nombre (name)</translation>
    </message>
    <message>
      <source>nearest neighbour</source>
      <translation>vecino más próximo</translation>
    </message>
    <message>
      <source>no</source>
      <translation>no</translation>
    </message>
    <message>
      <source>no. {0} in the layer</source>
      <translation>n.º {0} de la capa</translation>
    </message>
    <message>
      <source>not given</source>
      <translation>sin indicar</translation>
    </message>
    <message>
      <source>not in the plan</source>
      <translation>no consta</translation>
    </message>
    <message>
      <source>numba does not work here ({0})</source>
      <translation>numba no funciona aquí ({0})</translation>
    </message>
    <message>
      <source>numba is installed, and the next run will use it.</source>
      <translation>numba está instalado, y la próxima ejecución lo usará.</translation>
    </message>
    <message>
      <source>numba is installed. Restart QGIS to use it.</source>
      <translation>numba está instalado. Reinicie QGIS para usarlo.</translation>
    </message>
    <message>
      <source>numba is not installed</source>
      <translation>numba no está instalado</translation>
    </message>
    <message>
      <source>numba is switched off under Settings &gt; Options &gt; Processing &gt; Providers &gt; CAMF</source>
      <translation>numba está desactivado en Configuración &gt; Opciones &gt; Procesos &gt; Proveedores &gt; CAMF</translation>
    </message>
    <message>
      <source>numba was downloaded, but does not work on this computer.</source>
      <translation>numba se descargó, pero no funciona en este equipo.</translation>
    </message>
    <message>
      <source>numba was downloaded, but macOS does not let this build of QGIS load it.</source>
      <translation>numba se descargó, pero macOS no permite que esta versión de QGIS lo cargue.</translation>
    </message>
    <message>
      <source>numba {0} is too old, as CAMF needs {1} or newer</source>
      <translation>numba {0} es demasiado antiguo, pues CAMF necesita {1} o posterior</translation>
    </message>
    <message>
      <source>of the attainable maximum</source>
      <translation>del máximo alcanzable</translation>
    </message>
    <message>
      <source>of the best, with the wrong model's plan at worst</source>
      <translation>de lo mejor, en el peor caso, con el plan del modelo equivocado</translation>
    </message>
    <message>
      <source>of the candidate land</source>
      <translation>del terreno candidato</translation>
    </message>
    <message>
      <source>of the catchment</source>
      <translation>de la cuenca</translation>
    </message>
    <message>
      <source>of the plan is robust</source>
      <translation>del plan es robusto</translation>
    </message>
    <message>
      <source>on slopes of {0:.0f}°</source>
      <translation>en pendientes de {0:.0f}°</translation>
    </message>
    <message>
      <source>one of its layers is being edited</source>
      <translation>una de sus capas está en edición</translation>
    </message>
    <message>
      <source>or more of each model's own best</source>
      <translation>o más del mejor plan de cada modelo</translation>
    </message>
    <message>
      <source>payback</source>
      <translation>recuperación</translation>
    </message>
    <message>
      <source>payback,benefit,cost,return,break-even,board,water fund</source>
      <translation>rentabilidad,beneficio,costo,retorno,equilibrio,junta,fondo de agua</translation>
    </message>
    <message>
      <source>percentage of clay</source>
      <translation>porcentaje de arcilla</translation>
    </message>
    <message>
      <source>percentage of organic matter</source>
      <translation>porcentaje de materia orgánica</translation>
    </message>
    <message>
      <source>percentage of silt</source>
      <translation>porcentaje de limo</translation>
    </message>
    <message>
      <source>percentage of very fine sand</source>
      <translation>porcentaje de arena muy fina</translation>
    </message>
    <message>
      <source>permeability code</source>
      <translation>código de permeabilidad</translation>
    </message>
    <message>
      <source>phosphorus load</source>
      <translation>carga de fósforo</translation>
    </message>
    <message>
      <source>picked by at least one</source>
      <translation>seleccionadas por al menos uno</translation>
    </message>
    <message>
      <source>picked by every model</source>
      <translation>seleccionadas por todos los modelos</translation>
    </message>
    <message>
      <source>pip could not reach its server. Check the connection, and the proxy under Settings &gt; Options &gt; Network; pip's own words are below.</source>
      <translation>pip no pudo conectarse con su servidor. Revise la conexión y el proxy en Configuración &gt; Opciones &gt; Red; abajo está el mensaje de pip.</translation>
    </message>
    <message>
      <source>pip failed; its own words are below.</source>
      <translation>pip falló; abajo está su mensaje.</translation>
    </message>
    <message>
      <source>pip found no numba for this kind of computer with QGIS's Python {0} and numpy {1}. CAMF works without it, only more slowly.</source>
      <translation>pip no encontró un numba para este tipo de computadora con el Python {0} y el numpy {1} de QGIS. CAMF funciona sin él, solo que más despacio.</translation>
    </message>
    <message>
      <source>planted</source>
      <translation>plantadas</translation>
    </message>
    <message>
      <source>points</source>
      <translation>puntos</translation>
    </message>
    <message>
      <source>polygons</source>
      <translation>polígonos</translation>
    </message>
    <message>
      <source>rank</source>
      <translation>puesto</translation>
    </message>
    <message>
      <source>region,national,dask,cluster,parallel</source>
      <translation>región,nacional,dask,clúster,paralelo</translation>
    </message>
    <message>
      <source>retention efficiency</source>
      <translation>eficiencia de retención</translation>
    </message>
    <message>
      <source>row of the table of measures</source>
      <translation>fila de la tabla de medidas</translation>
    </message>
    <message>
      <source>row {0}, column {1}</source>
      <translation>fila {0}, columna {1}</translation>
    </message>
    <message>
      <source>structure code</source>
      <translation>código de estructura</translation>
    </message>
    <message>
      <source>t/ha/yr</source>
      <translation>t/ha/año</translation>
    </message>
    <message>
      <source>t/yr</source>
      <translation>t/año</translation>
    </message>
    <message>
      <source>the connection was cut</source>
      <translation>se cortó la conexión</translation>
    </message>
    <message>
      <source>the disk is full</source>
      <translation>el disco está lleno</translation>
    </message>
    <message>
      <source>the file is incomplete</source>
      <translation>el archivo está incompleto</translation>
    </message>
    <message>
      <source>the sediment at the outlet</source>
      <translation>el sedimento en la salida</translation>
    </message>
    <message>
      <source>the sediment at the outlets</source>
      <translation>el sedimento en las salidas</translation>
    </message>
    <message>
      <source>the server answered with error {0}</source>
      <translation>el servidor respondió con el error {0}</translation>
    </message>
    <message>
      <source>the server did not answer in time</source>
      <translation>el servidor no respondió a tiempo</translation>
    </message>
    <message>
      <source>the weighted sediment at the outlets</source>
      <translation>el sedimento ponderado en las salidas</translation>
    </message>
    <message>
      <source>to plant</source>
      <translation>por plantar</translation>
    </message>
    <message>
      <source>to treat</source>
      <translation>por tratar</translation>
    </message>
    <message>
      <source>total cost</source>
      <translation>costo total</translation>
    </message>
    <message>
      <source>t·h/(MJ·mm), as in 0.04</source>
      <translation>t·h/(MJ·mm), como en 0.04</translation>
    </message>
    <message>
      <source>unit of the cost</source>
      <translation>unidad del costo</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>sí</translation>
    </message>
    <message>
      <source>{0:,.1f} MB were fetched. They are kept in {1}, which you may delete.</source>
      <translation>Se descargaron {0:,.1f} MB. Se conservan en {1}, que puede borrar.</translation>
    </message>
    <message>
      <source>{0:,.1f} ha go to another outlet.</source>
      <translation>{0:,.1f} ha pasan a otra salida.</translation>
    </message>
    <message>
      <source>{0:,.1f} t/yr</source>
      <translation>{0:,.1f} t/año</translation>
    </message>
    <message>
      <source>{0:,.2f} ha of the candidate classes lie in streams, and are not planted.</source>
      <translation>{0:,.2f} ha de las clases candidatas están en cauces y no se plantan.</translation>
    </message>
    <message>
      <source>{0:,.2f} of the budget is left unspent. Another {1:,.2f} ha would have cost {2:,.2f} and removed only {3:.2g}% of the yield.</source>
      <translation>Quedan sin gastar {0:,.2f} del presupuesto. Otras {1:,.2f} ha habrían costado {2:,.2f} y evitado solo el {3:.2g}% del aporte.</translation>
    </message>
    <message>
      <source>{0:,.6g} t/yr</source>
      <translation>{0:,.6g} t/año</translation>
    </message>
    <message>
      <source>{0:,} by {1:,} cells of {2} by {3} m, in {4}</source>
      <translation>{0:,} por {1:,} celdas de {2} por {3} m, en {4}</translation>
    </message>
    <message>
      <source>{0:,} candidate cell has a negative or infinite cost, {1:g}. Correct it, or set that value as the layer's nodata.</source>
      <translation>{0:,} celda candidata tiene un costo negativo o infinito, {1:g}. Corríjala o defina ese valor como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>{0:,} candidate cell is both locked in and locked out. Remove the overlap from one of the two layers.</source>
      <translation>{0:,} celda candidata es a la vez obligatoria y excluida. Quite la superposición de una de las dos capas.</translation>
    </message>
    <message>
      <source>{0:,} candidate cell is locked out.</source>
      <translation>{0:,} celda candidata está excluida.</translation>
    </message>
    <message>
      <source>{0:,} candidate cells are both locked in and locked out. Remove the overlap from one of the two layers.</source>
      <translation>{0:,} celdas candidatas son a la vez obligatorias y excluidas. Quite la superposición de una de las dos capas.</translation>
    </message>
    <message>
      <source>{0:,} candidate cells are locked out.</source>
      <translation>{0:,} celdas candidatas están excluidas.</translation>
    </message>
    <message>
      <source>{0:,} candidate cells have a negative or infinite cost, such as {1:g}. Correct them, or set that value as the layer's nodata.</source>
      <translation>{0:,} celdas candidatas tienen un costo negativo o infinito, por ejemplo {1:g}. Corríjalas o defina ese valor como valor «sin datos» de la capa.</translation>
    </message>
    <message>
      <source>{0:,} catchment lies outside the given outline [CATCHMENT], and is not planned.</source>
      <translation>{0:,} cuenca está fuera del contorno indicado [CATCHMENT] y no se planifica.</translation>
    </message>
    <message>
      <source>{0:,} catchment was taken over from an earlier run that did not finish.</source>
      <translation>{0:,} cuenca se recuperó de una ejecución anterior que no terminó.</translation>
    </message>
    <message>
      <source>{0:,} catchments lie outside the given outline [CATCHMENT], and are not planned.</source>
      <translation>{0:,} cuencas están fuera del contorno indicado [CATCHMENT] y no se planifican.</translation>
    </message>
    <message>
      <source>{0:,} catchments were taken over from an earlier run that did not finish.</source>
      <translation>{0:,} cuencas se recuperaron de una ejecución anterior que no terminó.</translation>
    </message>
    <message>
      <source>{0:,} cell ({1} ha)</source>
      <translation>{0:,} celda ({1} ha)</translation>
    </message>
    <message>
      <source>{0:,} cell in the catchment is negative or infinite, with {1:g}.</source>
      <translation>{0:,} celda de la cuenca es negativa o infinita, con {1:g}.</translation>
    </message>
    <message>
      <source>{0:,} cell in the catchment lies outside 0 to 1, with {1:g}.</source>
      <translation>{0:,} celda de la cuenca está fuera del intervalo de 0 a 1, con {1:g}.</translation>
    </message>
    <message>
      <source>{0:,} cells ({1} ha)</source>
      <translation>{0:,} celdas ({1} ha)</translation>
    </message>
    <message>
      <source>{0:,} cells in the catchment are negative or infinite, such as {1:g}.</source>
      <translation>{0:,} celdas de la cuenca son negativas o infinitas, por ejemplo {1:g}.</translation>
    </message>
    <message>
      <source>{0:,} cells in the catchment lie outside 0 to 1, such as {1:g}.</source>
      <translation>{0:,} celdas de la cuenca están fuera del intervalo de 0 a 1, por ejemplo con {1:g}.</translation>
    </message>
    <message>
      <source>{0:,} dam lies outside the catchment, and is not used: {1}.</source>
      <translation>{0:,} presa está fuera de la cuenca y no se usa: {1}.</translation>
    </message>
    <message>
      <source>{0:,} dams lie outside the catchment, and are not used: {1}.</source>
      <translation>{0:,} presas están fuera de la cuenca y no se usan: {1}.</translation>
    </message>
    <message>
      <source>{0:,} feature of “{1}” lies off the DEM, and is not used: {2}.</source>
      <translation>{0:,} objeto de «{1}» está fuera del MDE y no se usa: {2}.</translation>
    </message>
    <message>
      <source>{0:,} features of “{1}” lie off the DEM, and are not used: {2}.</source>
      <translation>{0:,} objetos de «{1}» están fuera del MDE y no se usan: {2}.</translation>
    </message>
    <message>
      <source>{0:,} ha or more</source>
      <translation>{0:,} ha o más</translation>
    </message>
    <message>
      <source>{0:,} locked-in cell is not a candidate or lies outside the catchment, and is not planted.</source>
      <translation>{0:,} celda obligatoria no es candidata o está fuera de la cuenca, y no se planta.</translation>
    </message>
    <message>
      <source>{0:,} locked-in cells are not candidates or lie outside the catchment, and are not planted.</source>
      <translation>{0:,} celdas obligatorias no son candidatas o están fuera de la cuenca, y no se plantan.</translation>
    </message>
    <message>
      <source>{0:,} minor warning</source>
      <translation>{0:,} advertencia menor</translation>
    </message>
    <message>
      <source>{0:,} minor warnings</source>
      <translation>{0:,} advertencias menores</translation>
    </message>
    <message>
      <source>{0:,} more catchment has such a warning: see the layer of catchments.</source>
      <translation>{0:,} cuenca más tiene una advertencia así: vea la capa de cuencas.</translation>
    </message>
    <message>
      <source>{0:,} more catchments have such a warning: see the layer of catchments.</source>
      <translation>{0:,} cuencas más tienen una advertencia así: vea la capa de cuencas.</translation>
    </message>
    <message>
      <source>{0:,} of the catchment's {1:,} cells has no value for soil loss. It passes sediment on, and is not a candidate.</source>
      <translation>{0:,} de las {1:,} celdas de la cuenca no tiene dato de pérdida de suelo. Deja pasar el sedimento y no es candidata.</translation>
    </message>
    <message>
      <source>{0:,} of the catchment's {1:,} cells have no value for soil loss. They pass sediment on, and are not candidates.</source>
      <translation>{0:,} de las {1:,} celdas de la cuenca no tienen dato de pérdida de suelo. Dejan pasar el sedimento y no son candidatas.</translation>
    </message>
    <message>
      <source>{0:,} of the plan's {1:,} cells lie outside the catchment and do nothing.</source>
      <translation>{0:,} de las {1:,} celdas del plan están fuera de la cuenca y no tienen efecto.</translation>
    </message>
    <message>
      <source>{0:,} of the plan's {1:,} cells lies outside the catchment and does nothing.</source>
      <translation>{0:,} de las {1:,} celdas del plan está fuera de la cuenca y no tiene efecto.</translation>
    </message>
    <message>
      <source>{0:,} of the {1:,} catchments are left out. The goal was shared among the others.</source>
      <translation>Se omiten {0:,} de las {1:,} cuencas. La meta se repartió entre las demás.</translation>
    </message>
    <message>
      <source>{0:,} of the {1:,} catchments cannot be planned, so the goal would be shared among the others. Mend or remove them. {2}: {3}</source>
      <translation>{0:,} de las {1:,} cuencas no se pueden planificar, así que la meta se repartiría entre las demás. Corríjalas o quítelas. {2}: {3}</translation>
    </message>
    <message>
      <source>{0:,} of the {1:,} catchments is left out. The goal was shared among the others.</source>
      <translation>Se omite {0:,} de las {1:,} cuencas. La meta se repartió entre las demás.</translation>
    </message>
    <message>
      <source>{0:,} of the {1:,} polygons of “{2}” get no cell: they hold no cell's centre, lie off the DEM, or lie under an earlier polygon.</source>
      <translation>{0:,} de los {1:,} polígonos de «{2}» no reciben ninguna celda: no contienen el centro de ninguna, están fuera del MDE o quedan bajo un polígono anterior.</translation>
    </message>
    <message>
      <source>{0:,} of the {1:,} polygons of “{2}” gets no cell: it holds no cell's centre, lies off the DEM, or lies under an earlier polygon.</source>
      <translation>{0:,} de los {1:,} polígonos de «{2}» no recibe ninguna celda: no contiene el centro de ninguna, está fuera del MDE o queda bajo un polígono anterior.</translation>
    </message>
    <message>
      <source>{0:,} of {1:,}</source>
      <translation>{0:,} de {1:,}</translation>
    </message>
    <message>
      <source>{0:,} of {1:,} candidate cells have no co-benefit, which counts as 0. If that is wrong, give a raster that covers them.</source>
      <translation>{0:,} de {1:,} celdas candidatas no tienen cobeneficio, lo que cuenta como 0. Si no es correcto, indique un ráster que las cubra.</translation>
    </message>
    <message>
      <source>{0:,} of {1:,} candidate cells have no price, and are left out. Give them one, or lock that land out [LOCKED_OUT].</source>
      <translation>{0:,} de {1:,} celdas candidatas no tienen precio y se omiten. Indique uno, o excluya ese terreno [LOCKED_OUT].</translation>
    </message>
    <message>
      <source>{0:,} of {1:,}, year {2}</source>
      <translation>{0:,} de {1:,}, año {2}</translation>
    </message>
    <message>
      <source>{0:,} part of the given catchment is not joined to an outlet by cells with heights. What reaches its lowest cell counts as delivered to the nearest outlet.</source>
      <translation>{0:,} parte de la cuenca indicada no está unida a una salida por celdas con altura. Lo que llega a su celda más baja cuenta como entregado a la salida más cercana.</translation>
    </message>
    <message>
      <source>{0:,} parts of the given catchment are not joined to an outlet by cells with heights. What reaches the lowest cell of each counts as delivered to the nearest outlet.</source>
      <translation>{0:,} partes de la cuenca indicada no están unidas a una salida por celdas con altura. Lo que llega a la celda más baja de cada una cuenta como entregado a la salida más cercana.</translation>
    </message>
    <message>
      <source>{0:,} picked cell keeps its class, as the plan does not lower its C or P.</source>
      <translation>{0:,} celda seleccionada conserva su clase, pues el plan no baja su C ni su P.</translation>
    </message>
    <message>
      <source>{0:,} picked cells keep their class, as the plan does not lower their C or P.</source>
      <translation>{0:,} celdas seleccionadas conservan su clase, pues el plan no baja su C ni su P.</translation>
    </message>
    <message>
      <source>{0:,} rows do not fit in a spreadsheet. Write a .csv or .gpkg file.</source>
      <translation>{0:,} filas no caben en una hoja de cálculo. Escriba un archivo .csv o .gpkg.</translation>
    </message>
    <message>
      <source>{0:,} site, of {1} ha.</source>
      <translation>{0:,} sitio, de {1} ha.</translation>
    </message>
    <message>
      <source>{0:,} sites, of {1} ha in all.</source>
      <translation>{0:,} sitios, de {1} ha en total.</translation>
    </message>
    <message>
      <source>{0:,} to {1:,} ha</source>
      <translation>{0:,} a {1:,} ha</translation>
    </message>
    <message>
      <source>{0:.0%} of the catchment drains over its edge without meeting a stream, and so yields nothing under the {1} model. If that land has ditches or brooks, lower the stream threshold or give them as rivers.</source>
      <translation>El {0:.0%} de la cuenca drena por su borde sin encontrar un cauce, y por eso no aporta nada según el modelo {1}. Si ese terreno tiene zanjas o arroyos, baje el umbral de los cauces o indíquelos como ríos.</translation>
    </message>
    <message>
      <source>{0:.0%} of the plan is steeper than {1:g}°, where crews can hardly plant and the models overrate soil loss. Set the steepest slope to plant [MAX_SLOPE].</source>
      <translation>El {0:.0%} del plan tiene más de {1:g}° de pendiente, donde las cuadrillas apenas pueden plantar y los modelos exageran la pérdida de suelo. Fije la pendiente máxima para plantar [MAX_SLOPE].</translation>
    </message>
    <message>
      <source>{0:.0%} of the reduction comes from cells that lie in streams, where trees cannot hold back the river's load.</source>
      <translation>El {0:.0%} de la reducción proviene de celdas situadas en cauces, donde los árboles no pueden retener la carga del río.</translation>
    </message>
    <message>
      <source>{0:.0%} of the reduction comes from cells that lose over {1:,.0f} t/ha/yr, up to {2:,.0f}. No hillslope does: check the units of R and K.</source>
      <translation>El {0:.0%} de la reducción proviene de celdas que pierden más de {1:,.0f} t/ha/año, hasta {2:,.0f}. Ninguna ladera pierde tanto: revise las unidades de R y K.</translation>
    </message>
    <message>
      <source>{0:.0f} m to corner {1}</source>
      <translation>{0:.0f} m al vértice {1}</translation>
    </message>
    <message>
      <source>{0:.1%} of the DEM's cells ({1:,}) drain elsewhere, and are left out.</source>
      <translation>El {0:.1%} de las celdas del MDE ({1:,}) drena hacia otro lugar y se omite.</translation>
    </message>
    <message>
      <source>{0:.4g}% of the yield</source>
      <translation>{0:.4g}% del aporte</translation>
    </message>
    <message>
      <source>{0:g} to {1:g}% planted</source>
      <translation>Del {0:g} al {1:g}% plantado</translation>
    </message>
    <message>
      <source>{0} (filtered)</source>
      <translation>{0} (con filtro)</translation>
    </message>
    <message>
      <source>{0} (plant first)</source>
      <translation>{0} (plantar primero)</translation>
    </message>
    <message>
      <source>{0} (rows {1})</source>
      <translation>{0} (filas {1})</translation>
    </message>
    <message>
      <source>{0} (selected features)</source>
      <translation>{0} (objetos seleccionados)</translation>
    </message>
    <message>
      <source>{0} (t/ha/yr)</source>
      <translation>{0} (t/ha/año)</translation>
    </message>
    <message>
      <source>{0} (temporary layer)</source>
      <translation>{0} (capa temporal)</translation>
    </message>
    <message>
      <source>{0} (this plan)</source>
      <translation>{0} (este plan)</translation>
    </message>
    <message>
      <source>{0} (times today's soil loss)</source>
      <translation>{0} (veces la pérdida de suelo actual)</translation>
    </message>
    <message>
      <source>{0} ({1} ha)</source>
      <translation>{0} ({1} ha)</translation>
    </message>
    <message>
      <source>{0} That is with the same locked land and parcels.</source>
      <translation>{0} Eso es con las mismas áreas obligatorias y excluidas y las mismas parcelas.</translation>
    </message>
    <message>
      <source>{0} already holds a different {1}. Choose another folder; nothing was changed.</source>
      <translation>{0} ya contiene un {1} distinto. Elija otra carpeta; no se cambió nada.</translation>
    </message>
    <message>
      <source>{0} cannot be read</source>
      <translation>no se puede leer {0}</translation>
    </message>
    <message>
      <source>{0} cannot be used ({1}). Check that its disk has room, and run again.</source>
      <translation>No se puede usar {0} ({1}). Compruebe que su disco tiene espacio y ejecute de nuevo.</translation>
    </message>
    <message>
      <source>{0} cannot be written</source>
      <translation>no se puede escribir {0}</translation>
    </message>
    <message>
      <source>{0} cannot be written: it is open in QGIS or another program, or its folder is protected. Close it (in QGIS, remove its layer), or choose another name or folder.</source>
      <translation>No se puede escribir {0}: está abierto en QGIS o en otro programa, o su carpeta está protegida. Ciérrelo (en QGIS, quite su capa) o elija otro nombre u otra carpeta.</translation>
    </message>
    <message>
      <source>{0} could not be brought beside the project ({1}). Its layers will be lost if you move the project. The next save tries again.</source>
      <translation>No se pudo traer {0} junto al proyecto ({1}). Sus capas se perderán si mueve el proyecto. Se intentará de nuevo al guardar.</translation>
    </message>
    <message>
      <source>{0} could not be fetched: {1}.</source>
      <translation>No se pudo descargar {0}: {1}.</translation>
    </message>
    <message>
      <source>{0} could not be started.</source>
      <translation>No se pudo iniciar {0}.</translation>
    </message>
    <message>
      <source>{0} could not be written ({1}). Check that the disk has room and that no other program holds the file, or choose another folder or format.</source>
      <translation>No se pudo escribir {0} ({1}). Compruebe que haya espacio en el disco y que ningún otro programa tenga abierto el archivo, o elija otra carpeta u otro formato.</translation>
    </message>
    <message>
      <source>{0} drains only {1:,} cell, but a stream nearby drains {2:,}. If you meant that stream, move the point onto it.</source>
      <translation>{0} drena solo {1:,} celda, pero un cauce cercano drena {2:,}. Si quería ese cauce, mueva el punto hasta él.</translation>
    </message>
    <message>
      <source>{0} drains only {1:,} cells, but a stream nearby drains {2:,}. If you meant that stream, move the point onto it.</source>
      <translation>{0} drena solo {1:,} celdas, pero un cauce cercano drena {2:,}. Si quería ese cauce, mueva el punto hasta él.</translation>
    </message>
    <message>
      <source>{0} ha</source>
      <translation>{0} ha</translation>
    </message>
    <message>
      <source>{0} has no data in {1:,} cell of the catchment; it keeps the preset or ratio.</source>
      <translation>{0} no tiene datos en {1:,} celda de la cuenca; esta conserva el preajuste o la razón.</translation>
    </message>
    <message>
      <source>{0} has no data in {1:,} cells of the catchment; they keep the preset or ratio.</source>
      <translation>{0} no tiene datos en {1:,} celdas de la cuenca; estas conservan el preajuste o la razón.</translation>
    </message>
    <message>
      <source>{0} has no river within a kilometre: nowhere there do {1:,.4g} ha drain through one cell. Move the point, or lower the threshold for a stream [{2}].</source>
      <translation>{0} no tiene ningún río a menos de un kilómetro: allí no drenan {1:,.4g} ha por ninguna celda. Mueva el punto o baje el umbral de los cauces [{2}].</translation>
    </message>
    <message>
      <source>{0} is a folder or a read-only file. Choose another name.</source>
      <translation>{0} es una carpeta o un archivo de solo lectura. Elija otro nombre.</translation>
    </message>
    <message>
      <source>{0} is also where the output {1} goes. Give each output its own name.</source>
      <translation>{0} es también el destino del resultado {1}. Dé a cada resultado su propio nombre.</translation>
    </message>
    <message>
      <source>{0} is damaged, or is not the file that was expected ({1}). Check the address, and that your network does not ask you to sign in first.</source>
      <translation>{0} está dañado o no es el archivo esperado ({1}). Revise la dirección y que su red no le pida iniciar sesión antes.</translation>
    </message>
    <message>
      <source>{0} is left out. {1}</source>
      <translation>{0} se omite. {1}</translation>
    </message>
    <message>
      <source>{0} is missing. Copy it there from the publisher.</source>
      <translation>Falta {0}. Cópielo allí desde el editor.</translation>
    </message>
    <message>
      <source>{0} is no longer there. Make the plan again.</source>
      <translation>{0} ya no existe. Haga el plan de nuevo.</translation>
    </message>
    <message>
      <source>{0} km</source>
      <translation>{0} km</translation>
    </message>
    <message>
      <source>{0} lies on a flat of {1:,.1f} ha that drains {2:,} cells, but was taken to mean the stream. If you meant a lake or a pond, give its polygon among the outlets [OUTLETS].</source>
      <translation>{0} está en una zona plana de {1:,.1f} ha que drena {2:,} celdas, pero se interpretó como el cauce. Si quería un lago o un estanque, indique su polígono entre las salidas [OUTLETS].</translation>
    </message>
    <message>
      <source>{0} lies on a lake or in a depression of {1:,.1f} ha, and stands for all of it. It drains {2:,} cells.</source>
      <translation>{0} está en un lago o en una depresión de {1:,.1f} ha, y representa toda esa área. Drena {2:,} celdas.</translation>
    </message>
    <message>
      <source>{0} lies outside the given catchment, or where the DEM has no data. Move it onto the river inside the polygon, or leave it out.</source>
      <translation>{0} está fuera de la cuenca indicada o donde el MDE no tiene datos. Muévala hasta el río, dentro del polígono, u omítala.</translation>
    </message>
    <message>
      <source>{0} lies where the DEM has no data. Move it onto the river, or raise the snapping distance.</source>
      <translation>{0} está donde el MDE no tiene datos. Muévala hasta el río o suba la distancia de ajuste.</translation>
    </message>
    <message>
      <source>{0} m</source>
      <translation>{0} m</translation>
    </message>
    <message>
      <source>{0} model</source>
      <translation>{0} modelo</translation>
    </message>
    <message>
      <source>{0} models</source>
      <translation>{0} modelos</translation>
    </message>
    <message>
      <source>{0} moved {1:,.0f} m, to a cell that drains {2:,} cell.</source>
      <translation>{0} se movió {1:,.0f} m, a una celda que drena {2:,} celda.</translation>
    </message>
    <message>
      <source>{0} moved {1:,.0f} m, to a cell that drains {2:,} cells.</source>
      <translation>{0} se movió {1:,.0f} m, a una celda que drena {2:,} celdas.</translation>
    </message>
    <message>
      <source>{0} needs its password in place of ***.</source>
      <translation>{0} necesita su contraseña en lugar de ***.</translation>
    </message>
    <message>
      <source>{0} t/yr less sediment</source>
      <translation>{0} t/año menos de sedimento</translation>
    </message>
    <message>
      <source>{0} to {1}</source>
      <translation>{0} a {1}</translation>
    </message>
    <message>
      <source>{0} to {1}%</source>
      <translation>{0} a {1}%</translation>
    </message>
    <message>
      <source>{0} used only some features: save those, and put their file in the command.</source>
      <translation>{0} usó solo algunos objetos: guárdelos y ponga su archivo en el comando.</translation>
    </message>
    <message>
      <source>{0} was a temporary layer: save it, and put its file in the command.</source>
      <translation>{0} era una capa temporal: guárdela y ponga su archivo en el comando.</translation>
    </message>
    <message>
      <source>{0}%</source>
      <translation>{0}%</translation>
    </message>
    <message>
      <source>{0}% of the sediment</source>
      <translation>{0}% del sedimento</translation>
    </message>
    <message>
      <source>{0}% of the yield</source>
      <translation>{0}% del aporte</translation>
    </message>
    <message>
      <source>{0}%, or {1} t/yr</source>
      <translation>{0}%, o {1} t/año</translation>
    </message>
    <message>
      <source>{0}, depending on the model</source>
      <translation>{0}, según el modelo</translation>
    </message>
    <message>
      <source>{0}: does it pay?</source>
      <translation>{0}: ¿es rentable?</translation>
    </message>
    <message>
      <source>{0}: “{1}” has no counterpart here.</source>
      <translation>{0}: «{1}» no tiene equivalente aquí.</translation>
    </message>
    <message>
      <source>{0}: “{1}” is a web address, which CAMF does not fetch. Download the file, and choose it in the dialog.</source>
      <translation>{0}: «{1}» es una dirección web, y CAMF no la descarga. Descargue el archivo y elíjalo en el diálogo.</translation>
    </message>
    <message>
      <source>{0}: “{1}” is not a number, so the default is used.</source>
      <translation>{0}: «{1}» no es un número, así que se usa el valor predeterminado.</translation>
    </message>
    <message>
      <source>{0}: “{1}” was not found on this computer. Choose it in the dialog.</source>
      <translation>{0}: no se encontró «{1}» en este equipo. Elíjalo en el diálogo.</translation>
    </message>
    <message>
      <source>{0} ha</source>
      <translation>{0} ha</translation>
    </message>
    <message>
      <source>{0} t/yr</source>
      <translation>{0} t/año</translation>
    </message>
    <message>
      <source>{0}–{1} ha · Rank {2:,}</source>
      <translation>{0}–{1} ha · Puesto {2:,}</translation>
    </message>
    <message>
      <source>{0}–{1} ha · Rank {2:,}–{3:,}</source>
      <translation>{0}–{1} ha · Puestos {2:,}–{3:,}</translation>
    </message>
    <message>
      <source>{0}–{1}% of runs</source>
      <translation>{0}–{1}% de las ejecuciones</translation>
    </message>
    <message>
      <source>{doing} cuts {what} by {range}, depending on the model.</source>
      <translation>{doing} reduce {what} en un {range}, según el modelo.</translation>
    </message>
    <message>
      <source>{doing} cuts {what} by {share}{figures}.</source>
      <translation>{doing} reduce {what} en un {share}{figures}.</translation>
    </message>
    <message>
      <source>{doing} raises {what} by {share}{figures}.</source>
      <translation>{doing} aumenta {what} en un {share}{figures}.</translation>
    </message>
    <message>
      <source>“Highest soil loss first” goes by the soil loss of the model that judges it.</source>
      <translation>«Primero la mayor pérdida de suelo» se guía por la pérdida de suelo del modelo que lo evalúa.</translation>
    </message>
    <message>
      <source>“{0}” also holds {1}, which are left out: {2}. If they are meant, draw them as {3}.</source>
      <translation>«{0}» también contiene {1}, que se omiten: {2}. Si deben contar, dibuje esos objetos como {3}.</translation>
    </message>
    <message>
      <source>“{0}” could not be loaded. Check that the file exists, is whole, and is the right kind of layer.</source>
      <translation>No se pudo cargar «{0}». Compruebe que el archivo exista, esté completo y sea el tipo de capa correcto.</translation>
    </message>
    <message>
      <source>“{0}” could not be read ({1}).</source>
      <translation>No se pudo leer «{0}» ({1}).</translation>
    </message>
    <message>
      <source>“{0}” could not be read ({1}). Close it in other programs, or save it as CSV.</source>
      <translation>No se pudo leer «{0}» ({1}). Cierre el archivo en otros programas o guárdelo como CSV.</translation>
    </message>
    <message>
      <source>“{0}” does not overlap the land cover. Check its CRS, or leave it out.</source>
      <translation>«{0}» no se superpone con la cobertura del suelo. Revise su SRC u omita la capa.</translation>
    </message>
    <message>
      <source>“{0}” does not work in this version of QGIS ({1}). The algorithms are still in the Processing toolbox. Look for a newer CAMF.</source>
      <translation>«{0}» no funciona en esta versión de QGIS ({1}). Los algoritmos siguen en la caja de herramientas de Procesos. Busque un CAMF más reciente.</translation>
    </message>
    <message>
      <source>“{0}” failed ({1}). The algorithms are still in the Processing toolbox.</source>
      <translation>«{0}» falló ({1}). Los algoritmos siguen en la caja de herramientas de Procesos.</translation>
    </message>
    <message>
      <source>“{0}” has 12 bands, which look like months, but this input is for a whole year. Add them up in the Raster Calculator.</source>
      <translation>«{0}» tiene 12 bandas, que parecen meses, pero esta entrada es para un año entero. Súmelas en la Calculadora ráster.</translation>
    </message>
    <message>
      <source>“{0}” has no CRS that places it on Earth, so no crew could find its sites. Set the CRS in the layer's properties, or with Assign Projection.</source>
      <translation>«{0}» no tiene un SRC que lo ubique en la Tierra, así que ninguna cuadrilla encontraría sus sitios. Defina el SRC en las propiedades de la capa o con Asignar proyección.</translation>
    </message>
    <message>
      <source>“{0}” has no band {1} with values. Choose one of these: {2}.</source>
      <translation>«{0}» no tiene una banda {1} con valores. Elija una de estas: {2}.</translation>
    </message>
    <message>
      <source>“{0}” has no costs, so nothing can be set against the benefit. Make the plan with a price [COST_PER_HA] or a table of measures.</source>
      <translation>«{0}» no tiene costos, así que no hay nada que comparar con el beneficio. Haga el plan con un precio [COST_PER_HA] o una tabla de medidas.</translation>
    </message>
    <message>
      <source>“{0}” has no field “{1}”. Its fields are: {2}.</source>
      <translation>«{0}» no tiene el campo «{1}». Sus campos son: {2}.</translation>
    </message>
    <message>
      <source>“{0}” has no gains in percent (gain_pct). Make the plan again.</source>
      <translation>«{0}» no tiene ganancias en porcentaje (gain_pct). Haga el plan de nuevo.</translation>
    </message>
    <message>
      <source>“{0}” has no line near the sites.</source>
      <translation>«{0}» no tiene ninguna línea cerca de los sitios.</translation>
    </message>
    <message>
      <source>“{0}” has no value on {1:,} of the DEM's {2:,} cells. That land is nodata.</source>
      <translation>«{0}» no tiene valor en {1:,} de las {2:,} celdas del MDE. Ese terreno queda sin datos.</translation>
    </message>
    <message>
      <source>“{0}” has no value on {1:,} of the catchment's {2:,} cells, so nothing is planted there. Give a map that covers all of it.</source>
      <translation>«{0}» no tiene valor en {1:,} de las {2:,} celdas de la cuenca, así que allí no se planta nada. Indique un mapa que la cubra entera.</translation>
    </message>
    <message>
      <source>“{0}” has whole-number classes under none of the sites. Check its CRS, or choose a map of classes.</source>
      <translation>«{0}» no tiene clases de números enteros bajo ninguno de los sitios. Revise su SRC o elija un mapa de clases.</translation>
    </message>
    <message>
      <source>“{0}” has {1:,} cells to read, and the most is {2:,}. Clip it to your area, or make its cells larger with Warp (Reproject).</source>
      <translation>«{0}» tiene {1:,} celdas por leer, y el máximo es {2:,}. Recórtelo a su zona, o agrande sus celdas con Combar (reproyectar).</translation>
    </message>
    <message>
      <source>“{0}” has {1:,} different values, so it is no map of classes.</source>
      <translation>«{0}» tiene {1:,} valores distintos, así que no es un mapa de clases.</translation>
    </message>
    <message>
      <source>“{0}” has {1:,} features, and the most is {2:,}. Clip or filter it to your area.</source>
      <translation>«{0}» tiene {1:,} objetos, y el máximo es {2:,}. Recorte o filtre la capa a su zona.</translation>
    </message>
    <message>
      <source>“{0}” has {1} bands: {2}. The first would be used. Choose the band, or give a raster of that band alone.</source>
      <translation>«{0}» tiene {1} bandas: {2}. Se usaría la primera. Elija la banda, o indique un ráster que tenga solo esa banda.</translation>
    </message>
    <message>
      <source>“{0}” holds no polygon. Give a plan's sites, and check its filter and selection.</source>
      <translation>«{0}» no contiene ningún polígono. Indique los sitios de un plan, y revise su filtro y su selección.</translation>
    </message>
    <message>
      <source>“{0}” holds only {1}, but this input takes {2}. Choose another layer.</source>
      <translation>«{0}» solo contiene {1}, pero esta entrada admite {2}. Elija otra capa.</translation>
    </message>
    <message>
      <source>“{0}” holds several years. The latest is used: band {1}.</source>
      <translation>«{0}» contiene varios años. Se usa el más reciente: la banda {1}.</translation>
    </message>
    <message>
      <source>“{0}” holds several years. Their mean is used: bands {1}.</source>
      <translation>«{0}» contiene varios años. Se usa su media: bandas {1}.</translation>
    </message>
    <message>
      <source>“{0}” holds whole numbers times 1,000, as in InVEST 2, and was divided by that.</source>
      <translation>«{0}» contiene números enteros multiplicados por 1,000, como en InVEST 2, y se dividió entre ese factor.</translation>
    </message>
    <message>
      <source>“{0}” holds {1:.6g}, but class codes are whole numbers. Choose a map of classes.</source>
      <translation>«{0}» contiene {1:.6g}, pero los códigos de clase son números enteros. Elija un mapa de clases.</translation>
    </message>
    <message>
      <source>“{0}” holds {1:g}, though its other values reach only {2:.4g}. If that marks nodata, add it under the layer's Transparency properties.</source>
      <translation>«{0}» contiene {1:g}, aunque sus demás valores solo llegan a {2:.4g}. Si ese valor indica sin datos, añádalo en las propiedades de Transparencia de la capa.</translation>
    </message>
    <message>
      <source>“{0}” holds {1} without declaring it as nodata. Those cells count as nodata.</source>
      <translation>«{0}» contiene {1} sin declararlo como valor «sin datos». Esas celdas cuentan como celdas sin datos.</translation>
    </message>
    <message>
      <source>“{0}” is 0 on {1:,} of {2:,} cells, so no soil is lost there and nothing is worth planting. If 0 means that there is no data, give a raster that covers the whole catchment.</source>
      <translation>«{0}» vale 0 en {1:,} de {2:,} celdas, así que allí no se pierde suelo y no conviene plantar nada. Si 0 significa que no hay datos, indique un ráster que cubra toda la cuenca.</translation>
    </message>
    <message>
      <source>“{0}” is a table with no geometry, but this input takes {1}. Choose another layer.</source>
      <translation>«{0}» es una tabla sin geometría, pero esta entrada admite {1}. Elija otra capa.</translation>
    </message>
    <message>
      <source>“{0}” is an archive. Unpack it, and choose the parameters.invest.json in it.</source>
      <translation>«{0}» es un archivo comprimido. Descomprímalo y elija el parameters.invest.json que contiene.</translation>
    </message>
    <message>
      <source>“{0}” is for InVEST's model “{1}”. Choose a file of Sediment Delivery Ratio or of Nutrient Delivery Ratio.</source>
      <translation>«{0}» es del modelo «{1}» de InVEST. Elija un archivo de Sediment Delivery Ratio o de Nutrient Delivery Ratio.</translation>
    </message>
    <message>
      <source>“{0}” is given both as a map of classes ({1}) and as amounts. Class codes are not amounts: change one of them.</source>
      <translation>«{0}» se indicó a la vez como mapa de clases ({1}) y como cantidades. Los códigos de clase no son cantidades: cambie uno de los dos.</translation>
    </message>
    <message>
      <source>“{0}” is given both as the DEM and as a map of classes. Change one of them.</source>
      <translation>«{0}» se indicó a la vez como MDE y como mapa de clases. Cambie uno de los dos.</translation>
    </message>
    <message>
      <source>“{0}” is given both as the DEM and as {1}. Change one of them.</source>
      <translation>«{0}» se indicó a la vez como MDE y como {1}. Cambie uno de los dos.</translation>
    </message>
    <message>
      <source>“{0}” is kept off these classes, which are not among the candidates: {1}.</source>
      <translation>«{0}» no se aplica a estas clases, que no son candidatas: {1}.</translation>
    </message>
    <message>
      <source>“{0}” is kept off this class, which is not among the candidates: {1}.</source>
      <translation>«{0}» no se aplica a esta clase, que no es candidata: {1}.</translation>
    </message>
    <message>
      <source>“{0}” is named as the US soil survey's K, but its values could be those of sands in US units or of other soils in t·h/(MJ·mm). For US units, set the unit of K [K_UNIT].</source>
      <translation>«{0}» se llama como el K del levantamiento de suelos de EE. UU., pero sus valores podrían ser de arenas en unidades de EE. UU. o de otros suelos en t·h/(MJ·mm). Para unidades de EE. UU., indique la unidad de K [K_UNIT].</translation>
    </message>
    <message>
      <source>“{0}” is named for another unit, but is taken as it is, per hectare. Check that.</source>
      <translation>El nombre de «{0}» sugiere otra unidad, pero se toma tal cual, por hectárea. Compruébelo.</translation>
    </message>
    <message>
      <source>“{0}” is named like one month, but is taken as a whole year. Check that it is.</source>
      <translation>El nombre de «{0}» sugiere un solo mes, pero se toma como un año entero. Compruebe que lo sea.</translation>
    </message>
    <message>
      <source>“{0}” is neither a folder nor an address that starts with http or https.</source>
      <translation>«{0}» no es una carpeta ni una dirección que empiece por http o https.</translation>
    </message>
    <message>
      <source>“{0}” is no C. Type a number from 0 to 1, such as 0.05.</source>
      <translation>«{0}» no es un valor de C. Escriba un número de 0 a 1, por ejemplo 0.05.</translation>
    </message>
    <message>
      <source>“{0}” is no doubt's word. Give the word from the error, or “all”: {1}.</source>
      <translation>«{0}» no es la palabra de ninguna duda. Indique la palabra del error, o «all»: {1}.</translation>
    </message>
    <message>
      <source>“{0}” is no place. Type the latitude and then the longitude in decimal degrees, with a minus for south and west, or click on the map.</source>
      <translation>«{0}» no es un lugar. Escriba la latitud y luego la longitud en grados decimales, con signo menos para sur y oeste, o haga clic en el mapa.</translation>
    </message>
    <message>
      <source>“{0}” is not a band's number. Give a whole number, from 1.</source>
      <translation>«{0}» no es un número de banda. Indique un número entero, desde 1.</translation>
    </message>
    <message>
      <source>“{0}” is not a class of the land cover. List some of these: {1}.</source>
      <translation>«{0}» no es una clase de la cobertura del suelo. Indique algunas de estas: {1}.</translation>
    </message>
    <message>
      <source>“{0}” is not a number. Use a decimal point and no separators, as in 1234.5.</source>
      <translation>«{0}» no es un número. Use punto decimal y ningún separador de miles, como en 1234.5.</translation>
    </message>
    <message>
      <source>“{0}” is not a point. Write it as x,y or as x,y [EPSG:4326].</source>
      <translation>«{0}» no es un punto. Escríbalo como x,y o como x,y [EPSG:4326].</translation>
    </message>
    <message>
      <source>“{0}” is not a scheduler's address. Write it as tcp://host:8786 or tls://host:8786, or leave it empty to run on this computer.</source>
      <translation>«{0}» no es la dirección de un planificador. Escríbala como tcp://host:8786 o tls://host:8786, o déjela vacía para ejecutar en este equipo.</translation>
    </message>
    <message>
      <source>“{0}” is not a whole InVEST parameter file or log. In InVEST, save the parameters as a .json file, and choose that.</source>
      <translation>«{0}» no es un archivo de parámetros ni un registro completo de InVEST. En InVEST, guarde los parámetros como archivo .json y elija ese archivo.</translation>
    </message>
    <message>
      <source>“{0}” is not an amount per hectare, nor per any area that can be converted, such as an acre or a square metre. Give it per hectare, and say so in its name or unit.</source>
      <translation>«{0}» no es una cantidad por hectárea ni por una superficie convertible, como el acre o el metro cuadrado. Indíquela por hectárea, y dígalo en su nombre o su unidad.</translation>
    </message>
    <message>
      <source>“{0}” is not an extent. Write it as west,east,south,north [EPSG:4326].</source>
      <translation>«{0}» no es una extensión. Escríbala como oeste,este,sur,norte [EPSG:4326].</translation>
    </message>
    <message>
      <source>“{0}” is not used under the model {1}.</source>
      <translation>«{0}» no se usa con el modelo {1}.</translation>
    </message>
    <message>
      <source>“{0}” is not used without a risk of clearing [CLEARING_RISK].</source>
      <translation>«{0}» no se usa sin un riesgo de tala [CLEARING_RISK].</translation>
    </message>
    <message>
      <source>“{0}” is not used, because “{1}” is given.</source>
      <translation>«{0}» no se usa, porque se indicó «{1}».</translation>
    </message>
    <message>
      <source>“{0}” is stated in “{1}”, and was multiplied by {2:,.6g} to give {3}.</source>
      <translation>«{0}» viene en «{1}», y se multiplicó por {2:,.6g} para obtener {3}.</translation>
    </message>
    <message>
      <source>“{0}” is stated in “{1}”, but the unit of K that you chose is used.</source>
      <translation>«{0}» viene en «{1}», pero se usa la unidad de K que usted eligió.</translation>
    </message>
    <message>
      <source>“{0}” is stored flipped, and was turned north up.</source>
      <translation>«{0}» se guardó con la orientación invertida y se puso con el norte arriba.</translation>
    </message>
    <message>
      <source>“{0}” is unclear. Write true or false.</source>
      <translation>«{0}» no es claro. Escriba true o false.</translation>
    </message>
    <message>
      <source>“{0}” lies under none of the sites. Check its CRS, or choose another.</source>
      <translation>«{0}» no queda bajo ninguno de los sitios. Revise su SRC o elija otro.</translation>
    </message>
    <message>
      <source>“{0}” reaches {1:g}, but this factor is rarely above 1. If it is in percent, divide it by 100.</source>
      <translation>«{0}» llega a {1:g}, pero este factor rara vez supera 1. Si está en porcentaje, divídalo entre 100.</translation>
    </message>
    <message>
      <source>“{0}” seems to hold several years, but its bands do not show which is the latest: {1}. Choose the band under the advanced parameters ({2}).</source>
      <translation>«{0}» parece contener varios años, pero sus bandas no indican cuál es el más reciente: {1}. Elija la banda en los parámetros avanzados ({2}).</translation>
    </message>
    <message>
      <source>“{0}” was not written by CAMF, so it is kept, and QGIS will use it for {1}.</source>
      <translation>«{0}» no fue escrito por CAMF, así que se conserva, y QGIS lo usará para {1}.</translation>
    </message>
    <message>
      <source>“{0}” was read with its scale of {1:g} and offset of {2:g}.</source>
      <translation>«{0}» se leyó con su escala de {1:g} y su desplazamiento de {2:g}.</translation>
    </message>
    <message>
      <source>“{0}” was taken to be {1}, which may be wrong.</source>
      <translation>«{0}» se tomó por {1}, lo que puede ser un error.</translation>
    </message>
    <message>
      <source>“{layer}” could not be read ({cause}). Check that its files are whole and still in place.</source>
      <translation>No se pudo leer «{layer}» ({cause}). Compruebe que sus archivos estén completos y sigan en su lugar.</translation>
    </message>
    <message>
      <source>“{layer}” has another extent than the DEM, and was cut or padded to match.</source>
      <translation>«{layer}» tiene una extensión distinta de la del MDE, y se recortó o amplió para que coincida.</translation>
    </message>
    <message>
      <source>“{layer}” has no CRS and is not on the DEM's grid, so its place is unknown. Set its CRS in the layer's properties, or with Assign Projection.</source>
      <translation>«{layer}» no tiene SRC y no está en la cuadrícula del MDE, así que se desconoce su ubicación. Defina su SRC en las propiedades de la capa o con Asignar proyección.</translation>
    </message>
    <message>
      <source>“{layer}” has no CRS. It is taken to be in the DEM's, {crs}.</source>
      <translation>«{layer}» no tiene SRC. Se supone que está en el del MDE, {crs}.</translation>
    </message>
    <message>
      <source>“{layer}” has no CRS. Its grid matches the DEM's, so it is taken to be in {crs}.</source>
      <translation>«{layer}» no tiene SRC. Su cuadrícula coincide con la del MDE, así que se supone que está en {crs}.</translation>
    </message>
    <message>
      <source>“{layer}” has no cell size or position. Put its world file beside it, georeference it, or run Warp (Reproject) if it has only control points.</source>
      <translation>«{layer}» no tiene tamaño de celda ni posición. Ponga a su lado su archivo de referenciación (world file), georreferencie la capa o ejecute Combar (reproyectar) si solo tiene puntos de control.</translation>
    </message>
    <message>
      <source>“{layer}” has no field “{field}”. Its fields are: {fields}.</source>
      <translation>«{layer}» no tiene el campo «{field}». Sus campos son: {fields}.</translation>
    </message>
    <message>
      <source>“{layer}” has no grid of values: it is a web map, or a file that holds several rasters. Add the one raster you mean to the project, or export it as a GeoTIFF.</source>
      <translation>«{layer}» no tiene una cuadrícula de valores: es un mapa web o un archivo con varios rásteres. Añada al proyecto el ráster que quiere usar o expórtelo como GeoTIFF.</translation>
    </message>
    <message>
      <source>“{layer}” has no points. Check its filter and selection, or leave it out.</source>
      <translation>«{layer}» no tiene puntos. Revise su filtro y su selección, u omita la capa.</translation>
    </message>
    <message>
      <source>“{layer}” has no values that overlap the DEM. It covers {extent}; the DEM covers {dem}. Check its CRS and its nodata value.</source>
      <translation>«{layer}» no tiene valores que se superpongan con el MDE. Cubre {extent}; el MDE cubre {dem}. Revise su SRC y su valor «sin datos».</translation>
    </message>
    <message>
      <source>“{layer}” holds only nodata. Check the nodata values set on the layer.</source>
      <translation>«{layer}» solo contiene celdas sin datos. Revise los valores «sin datos» definidos en la capa.</translation>
    </message>
    <message>
      <source>“{layer}” holds {value:.6g}, but class codes are whole numbers. Choose a map of classes; if it was resampled, do that again with nearest neighbour.</source>
      <translation>«{layer}» contiene {value:.6g}, pero los códigos de clase son números enteros. Elija un mapa de clases; si se remuestreó, hágalo de nuevo con vecino más próximo.</translation>
    </message>
    <message>
      <source>“{layer}” is a picture, not a grid of values. Use the single-band data that it was drawn from; when exporting a layer, choose “Raw data”.</source>
      <translation>«{layer}» es una imagen, no una cuadrícula de valores. Use los datos de una sola banda con los que se dibujó; al exportar una capa, elija «Datos crudos».</translation>
    </message>
    <message>
      <source>“{layer}” looks like a map of classes: it holds only whole numbers such as {codes}. As {name} they are taken as amounts. If they are codes, choose another layer.</source>
      <translation>«{layer}» parece un mapa de clases: solo contiene números enteros como {codes}. Como {name}, se toman como cantidades. Si son códigos, elija otra capa.</translation>
    </message>
    <message>
      <source>“{layer}” says in its metadata that it holds “{content}”, which is not what this input takes. Choose another layer. If you replaced its values, save it through the Raster Calculator, which leaves the metadata out.</source>
      <translation>Los metadatos de «{layer}» dicen que contiene «{content}», que no es lo que admite esta entrada. Elija otra capa. Si reemplazó sus valores, guárdela con la Calculadora ráster, que omite los metadatos.</translation>
    </message>
    <message>
      <source>“{layer}” was reprojected from {crs}.</source>
      <translation>«{layer}» se reproyectó desde {crs}.</translation>
    </message>
    <message>
      <source>“{layer}” was resampled onto the working grid by {method}.</source>
      <translation>«{layer}» se remuestreó a la cuadrícula de trabajo por {method}.</translation>
    </message>
  </context>
</TS>
