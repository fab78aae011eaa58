### A translation of ../en/messages.ftl. See docs/languages.md.

api-advance = advance() očekává počet milisekund, 0 nebo více, ne { $value }.
api-seek = seek() očekává celou pozici od 0 do { $last }, ne { $value }.
ask-back = ← Zpět k otázce
ask-beyond = Víc, než ví { $node }:
ask-broken = Proč je porušena vlastnost { $property }?
ask-changedEarly = Proč { $server } změnil členy tak brzy?
ask-chosen = Proč je vybráno { $what }?
ask-cluster = Cluster
ask-committed = Proč je záznam { $index } na { $server } potvrzený?
ask-couldWin = Mohl by teď { $server } vyhrát volbu?
ask-deniedAppend = Proč byla zpráva AppendEntries od { $server } odmítnuta?
ask-deniedVote = Proč { $server } nedostal hlas?
ask-down = Proč { $server } nic nedělá?
ask-forgotAccepted = Proč { $server } zapomněl, co přijal?
ask-gaveUpChange = Proč { $server } zrušil změnu členů?
ask-hint = Klikněte v obrázku na záznam nebo zprávu a zeptejte se na ně.
ask-holdsBack = Proč { $server } čeká, než pošle další?
ask-impossible = Proč výchozí stav nemůže vzniknout?
ask-leads = Proč vede { $server }?
ask-lease = Smí { $server } odpovědět na čtení hned?
ask-lostDisk = Proč je ztracený disk { $server } nebezpečný?
ask-majority = Čí většina teď rozhoduje?
ask-message = Proč byla tato zpráva odeslána?
ask-noLeader = Proč není lídr?
ask-noWorkingLeader = Proč není funkční lídr?
ask-noneChosen = Proč není nic vybráno?
ask-notAppended = Proč { $server } příkaz nepřidal?
ask-notWaiting = Proč { $client } nečeká?
ask-nothing = Tady teď není co vysvětlovat.
ask-offered = Proč { $server } navrhl tuto hodnotu?
ask-onlooker = Tohle žádný jednotlivý server neví:
ask-outbid = Proč byl { $server } odmítnut?
ask-possible = Může výchozí stav vzniknout?
ask-promised = Proč { $server } dal slib?
ask-refusedAppend = Proč { $server } odmítl AppendEntries?
ask-refusedProposal = Proč { $server } odmítl?
ask-refusedVote = Proč { $server } odepřel hlas?
ask-sent = Je odeslána
ask-slotOpen = Proč ve slotu { $slot } není nic vybráno?
ask-stands = Proč { $server } kandiduje?
ask-steppedDown = Proč { $server } odstoupil?
ask-then = Tehdy: { $text }
ask-thenInTerm = Tehdy, v epoše { $term }: { $text }
ask-tookLowest = Proč { $server } pominul vyšší návrh?
ask-uncommitted = Proč záznam { $index } není na { $server } potvrzený?
ask-waiting = Proč { $client } stále čeká?
ask-waitsAt = Proč { $server } neprovedl slot { $slot }?
ask-whoWins = Kdo by teď mohl vyhrát volbu?
because-answerTravels = Odpověď je na cestě od { $from } k { $to }.
because-anyMayLead = Vést smí každý server, ať ví jakkoli málo, jakmile mu vyprší časovač a většina dá slib.
because-askingAround =
    { $server } se ptá, kdo by pro něj hlasoval, a má { $has } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných hlasů.
because-awaitsReply = { $server } čeká na odpověď od { $servers }. Se stop-and-wait odejdou nové záznamy až po ní, nebo s příštím heartbeatem.
because-away = { $server } nemá spojení s { $servers }.
because-behind = { $server } je stále u slotu { $slot }: nedozvěděl se, že je v něm hodnota vybrána.
because-canvassing =
    { $server } kandiduje v epoše { $term } a má { $has } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných hlasů.
because-changeWaits = { $server } má změnit členy na { $requested }, ale nováčci nejprve bez hlasu dohánějí log. Do té doby rozhoduje jen většina z { $members }.
because-chosen = Návrh { $number } přijaly { $servers }. Každá pozdější většina obsahuje některý z nich, a tak se jeho hodnotu dozví.
because-chosenUnasked = Návrh { $number } přijaly { $servers }, což je většina.
because-committedElsewhere = Je potvrzený: udělal to { $server }. Zpráva o tom putuje s AppendEntries od lídra.
because-committedOnce = { $server } ho kdysi potvrdil, takže je v bezpečí. Všichni, kdo to věděli, ale od té doby spadli. Znovu se to ukáže, až lídr potvrdí záznam z vlastní epochy.
because-committedOther = { $server } potvrdil jiný záznam { $index }, z epochy { $term }.
because-committedUnsafely = { $server } ho kdysi potvrdil. S porušeným bezpečnostním pravidlem se ale ještě může ztratit.
because-compactedElsewhere = { $server } potvrdil záznam { $index } a v logu ho už nemá.
because-diskLooksNew = Prázdný disk vypadá pro { $server } jako první start. Nepozná, co zapomněl.
because-diskLost = Většiny spoléhaly na hlasy a záznamy { $server }. Bez nich může hlasovat v jedné epoše dvakrát nebo zvolit lídra, kterému chybí potvrzený záznam. Bezpečné je odebrat ho a stroj přidat jako nového člena.
because-diskLostPaxos = Většiny spoléhaly na sliby { $server } a na to, co přijal. Bez toho může pomoci vybrat druhou hodnotu.
because-doomedByCrash = Ztratí se, pokud se { $server } dřív nerestartuje.
because-doomedByCut = Ztratí se, pokud se síť dřív neobnoví: její spoj je přerušen.
because-forgot = { $server } neběží a jeho commitIndex není na disku.
because-holders = Návrh { $number } drží: { $servers }.
because-ifBack = { $server } neběží, ale může se vrátit. { $text }
because-ifNoneLost = To platí, jen pokud síť žádnou z těchto zpráv neztratí.
because-joint = { $server } se řídí společnou konfigurací, záznamem { $index }. Potvrzení i volba potřebují většinu starých členů, { $old }, a také většinu nových, { $members }.
because-leaderLacks = Lídr { $server } tento záznam nemá, takže ho nepotvrdí. Jeho vlastní záznam na tomto indexu by ho nahradil.
because-learned = { $server } to má na disku jako vybrané.
because-lease = Ano, podle hodin { $server } ještě { NUMBER($time) } ms. Většina nedávno odpověděla na kolo zpráv a po nejkratší volební timeout by neměla zvolit nikoho jiného.
because-leaseOutlived = { $other } už vede pozdější epochu, takže odpověď { $server } může být zastaralá.
because-leaseUnhonoured = Stickiness je vypnuto, takže by následovníci hlasovali pro kandidáta i teď.
because-logged = Příkaz je na { $server } záznamem { $index }, který není potvrzený.
because-mightWin = { $server } by dostal hlasy { $voters }, ale jeho časovač by mohl vypršet dřív, než dorazí.
because-needsMajority =
    Jeden návrh musí přijmout { $needed } { $needed ->
        [one] server
        [few] servery
       *[other] serverů
    }, a to se nestalo.
because-newMembers = { $server } se řídí novou konfigurací, záznamem { $index }, ještě před jejím potvrzením: rozhoduje jen většina z { $members }.
because-nextTimer = Jako další vyprší časovač { $server }, za { NUMBER($time) } ms.
because-noAnswer = { $client } poslal „{ $command }“ na { $server } a nedostal odpověď. Za { NUMBER($time) } ms zkusí další server.
because-noAnswerComing = Odpověď nepřijde: požadavek nebo odpověď se ztratily, nebo server, který ho přijal, už nevede.
because-noLease = Ne, { $server } se musí nejdřív zeptat většiny. Pronájem vyžaduje potvrzený záznam jeho epochy, nedávné kolo, na které odpověděla většina, a žádné předání v této epoše.
because-nobodyCounts = Je na { $holders }, ale není lídr, který by kopie spočítal.
because-noneReaches =
    Volba potřebuje { $needed } { $needed ->
        [one] hlas
        [few] hlasy
       *[other] hlasů
    } a žádný server jich nemůže získat víc než { $has }, včetně svého.
because-noneReachesJoint = Volba potřebuje většinu starých i nových členů a žádný server nemůže získat obě.
because-notLearned = { $server } tu většinu nenapočítal ani o ní neslyšel. Přijetí hodnoty nic nedokazuje.
because-notTold = { $server } potvrzuje jen to, co mu řekne lídr, a jeho commitIndex je { $index }.
because-olderTerm = { $server } ví, že záznam { $index } mají { $holders }, tedy většina. Je ale z epochy { $term } a { $server } ho může potvrdit jen spolu se záznamem z vlastní epochy { $current }.
because-outdated = Začala epocha { $term } a { $server } je stále v dřívější.
because-promiseRaised = Jeho slib mezitím vzrostl na { $number }: přijmout návrh nebo heartbeat lídra znamená také slíbit.
because-proposing = { $server } zkouší { $number }: { $count }. Za { NUMBER($time) } ms začne znovu.
because-proposingOnce = { $server } zkouší { $number }: { $count }.
because-readTooEarly = { $server } čtení zadržuje, dokud se nepotvrdí záznam z jeho epochy.
because-readUnconfirmed =
    { $server } čtení zadržuje, dokud většina nedosvědčí, že stále vede. Má { $has } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných.
because-requestTravels = Požadavek je na cestě od { $from } k { $to }.
because-sendsNext = { $follower } odpověděl a záznamy mu stále chybějí, takže { $server } posílá další.
because-slowClock = Hodiny { $server } jdou rychlostí { NUMBER($rate) }×, takže jeho pronájem trvá déle, než následovníci čekají.
because-stays = { $client } poslal „{ $command }“ na { $server } a zůstává u něj. Příkaz opakovat nebude.
because-superseded = Nikdy nebude: { $server } potvrdil jiný záznam { $index }, z epochy { $term }.
because-threat = Záznam { $index } se ještě může ztratit: { $server } by bez něj mohl vyhrát volbu s hlasy { $voters }.
because-threatFromDown = Záznam { $index } se ještě může ztratit: { $server } neběží, ale mohl by se vrátit a vyhrát bez něj s hlasy { $voters }.
because-told = { $server } ví, že log je potvrzený po záznam { $index }.
because-toldNoLeader = { $server } žádného lídra neznal. Za { NUMBER($time) } ms zkusí { $client } další server.
because-tooFew =
    { $server } ví, že záznam { $index } je na { $holders }: { $has } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných serverů.
because-tooFewRunning =
    Volba potřebuje { $needed } { $needed ->
        [one] hlas
        [few] hlasy
       *[other] hlasů
    } a běžící členové mají jen { $has }.
because-tooSlow = { $server } by dostal hlasy { $voters }, ale jeho časovač by vypršel dřív, než dorazí.
because-tooSoon = { $server } by byl prozatím odmítnut: jiní právě slyšeli lídra.
because-unheard = { $server } by dostal hlasy { $voters }, ale příliš málo z nich se s ním dokáže spojit.
because-unreported = Je také na { $servers }, ale žádná odpověď to { $server } neřekla.
because-waitsForSlot = { $server } příkaz má a odpoví, až ho provede. Neví o tom, že by byl slot { $slot } vybrán.
because-wonLongAgo = { $server } vyhrál volbu v epoše { $term } a stále v ní je.
because-wouldLose = { $server } by prohrál, dostal by jen hlasy { $voters }.
because-wouldLoseJoint = { $server } by prohrál: { $voters } není většina starých i nových členů.
because-wouldWin = { $server } by vyhrál s hlasy { $voters }.
because-wouldWinNext = { $server } by vyhrál na druhý pokus s hlasy { $voters }.
bootBlocked = Raftlab nemohl spustit WebAssembly. Má-li tato stránka Content Security Policy, musí její script-src povolit 'wasm-unsafe-eval'.
bootNoWasm = Raftlab potřebuje WebAssembly, které tento prohlížeč nemá nebo má vypnuté. Zkuste aktuální Chrome, Edge, Firefox nebo Safari.
broken-answer = Linearizovatelnost je porušena: žádné pořadí příkazů nevysvětlí, proč „{ $command }“ od { $client } dostal odpověď „{ $answer }“.
broken-appliedOther = Bezpečnost stavového automatu je porušena: na indexu { $index } provedl { $server } jiný záznam než { $other }.
broken-byFirstAcceptors = { $text } Může za to počáteční stav: žádný běh Paxosu příjemce takto nezanechá.
broken-byLease = { $text } { $other } byl zvolen, když pronájem { $server } ještě běžel: některý následovník čekal krátce, nebo šly špatně hodiny.
broken-byLeaseAlone = { $text } { $other } byl zvolen, když pronájem { $server } ještě běžel: bez stickiness hlasují následovníci kdykoli.
broken-byLostDisk = { $text } Protokol spoléhá na každý disk, a ten na { $servers } byl smazán.
broken-bySlowClock = { $text } Hodiny { $server } jdou rychlostí { NUMBER($rate) }×, a tak jeho pronájem přečkal zvolení { $other }.
broken-leaderLacks = Úplnost lídra je porušena: { $other } potvrdil záznam { $index } z epochy { $term } a pozdějšímu lídrovi { $server } chybí.
broken-leaderTruncated = Pravidlo, že lídr jen připojuje, je porušeno: lídr { $server } odstranil svůj záznam { $index }.
broken-logsDiffer = Shoda logů je porušena: { $server } i { $other } mají záznam { $index } z epochy { $term }, a přesto se jejich logy do té doby liší.
broken-twoChosen = Shoda je porušena: pod číslem { $number } bylo vybráno { $first } a pod { $other } { $second }.
broken-twoLeaders = Bezpečnost volby je porušena: { $other } i { $server } vyhrály volbu v epoše { $term }.
cap-down = PageDown
cap-shift = Shift
cap-space = Mezerník
cap-up = PageUp
caption-caughtUp = Log { $server } se zatím shoduje s logem { $leader }, takže { $server } dohání a ukládá { $entries }.
caption-change-cancelled = { $server } ruší změnu členů.
caption-change-catchUp = { $server } začíná měnit členy na { $members }. Nejdřív musí bez hlasu dohnat log: { $newcomers }.
caption-change-joint = { $server } připojuje společnou konfiguraci jako záznam { $index }. Odteď potřebuje většinu starých i nových členů.
caption-change-new = { $server } připojuje novou konfiguraci jako záznam { $index }. Odteď se počítají jen { $members }.
caption-change-stalled = { $server } ruší změnu členů: { $newcomer } po celý volební timeout nijak nepokročil.
caption-change-starts = { $server } začíná měnit členy na { $members }.
caption-change-tooSlow = { $server } ruší změnu členů: i poslední kolo dohánění trvalo { $newcomer } celý volební timeout.
caption-client-answered = { $client } má odpověď na „{ $command }“: { $answer }.
caption-client-calls = { $client } posílá „{ $command }“ na { $server } a čeká na odpověď.
caption-client-lost = { $client } se dozvídá, že „{ $command }“ je ztracen. Nikdy nebyl potvrzen a nahradil ho záznam pozdějšího lídra.
caption-client-movesOn = { $server } neznal žádného lídra a { $client } vyčkal. Opakuje tentýž požadavek u { $next }.
caption-client-noLeader = { $by } žádného lídra nezná. { $client } počká na svůj timeout a pak zkusí další server.
caption-client-polls = { $client } se znovu ptá na novinky o { $key }, aby si všiml změny lídra.
caption-client-queued =
    { $client } posílá příkazy po jednom. Tento čeká za { $ahead } { $ahead ->
        [one] dalším
       *[other] dalšími
    }.
caption-client-redirected = { $by } řekl { $client }, že vede { $server }, a tak to zkouší tam.
caption-client-refused = Příkazy přijímá jen lídr. { $client } jiný server nezkouší, takže „{ $command }“ tady končí.
caption-client-renews = { $client } bude obnovovat pronájem { $lease } vždy po { NUMBER($time) }.
caption-client-saw = Sledování { $client } hlásí, že { $key } je nyní { $value }.
caption-client-sawGone = Sledování { $client } hlásí, že klíč { $key } zmizel.
caption-client-stopsRenewing = { $client } přestává obnovovat pronájem { $lease }.
caption-client-timedOut = { $client } nedostal od { $server } odpověď včas. Opakuje tentýž požadavek u { $next }.
caption-client-unknown = { $client } nedostává odpověď a vzdává to. Nemůže vědět, zda se „{ $command }“ provede.
caption-clock = Hodiny { $server } teď jdou { NUMBER($rate) }× tak rychle jako skutečný čas.
caption-committed =
    { $server } napočítal záznam { $index } na { $replicas } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size } serverů, což je většina. Potvrzuje ho a provádí „{ $command }“: { $answer }.
caption-committedAlone = { $server } je většinou sám, takže záznam { $index } hned potvrzuje a provádí „{ $command }“: { $answer }.
caption-committedJoint = Záznam { $index } má většina starých i nových členů, takže ho { $server } potvrzuje.
caption-committedMany =
    { $server } napočítal záznam { $index } na { $replicas } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size } serverů, což je většina. To potvrzuje { $entries } a on je provádí.
caption-committedPlain =
    { $server } napočítal záznam { $index } na { $replicas } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size } serverů, což je většina, takže ho potvrzuje.
caption-compacted = { $server } ukládá své úložiště do snímku, který nahradí { $entries }.
caption-copied = Zpráva od { $from } ({ $kind }) dorazí k { $to } dvakrát.
caption-copiedMany =
    { $count } { $count ->
        [few] zprávy
       *[other] zpráv
    } dorazí dvakrát.
caption-crash = { $server } neběží. Jeho epocha, hlas a log jsou v bezpečí na disku. Dalším kliknutím ho oživíte.
caption-crash-forgetful = { $server } neběží. Dalším kliknutím ho oživíte.
caption-crash-leader = Lídr { $server } neběží. Bez heartbeatů časovače vyprší.
caption-cut = Spoj { $links } je přerušen. Zprávy na něm se ztrácejí a nikdo se to nedozví.
caption-delivered = { $to } dostává zprávu od { $from } ({ $kind }), která mu nic nového neříká.
caption-deposed = { $server } se od { $source } dozvídá o epoše { $term }. Jeho epocha skončila, takže odstupuje a stává se následovníkem.
caption-dropped = Zpráva od { $from } pro { $to } ({ $kind }) je zahozena. Nikdo se to nedozví.
caption-droppedMany =
    { $count } { $count ->
        [few] zprávy jsou zahozeny
       *[other] zpráv je zahozeno
    }. Nikdo se to nedozví.
caption-duplicate = { $server } už tento příkaz má jako záznam { $index }. Znovu ho nepřidá a odpoví, až bude záznam proveden.
caption-duplicate-applied = { $server } už tento příkaz provedl jako záznam { $index }, a tak ho znovu nepřidá.
caption-elected =
    { $server } má { $votes } { $votes ->
        [one] hlas
        [few] hlasy
       *[other] hlasů
    } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size }, tedy většinu, a je lídrem epochy { $term }.
caption-electedAlone = { $server } je sám, takže jeho vlastní hlas je většina. Vede v epoše { $term }.
caption-electedJoint = { $server } má většinu starých i nových členů a je lídrem epochy { $term }.
caption-election = Časovač { $server } vypršel, takže { $server } kandiduje v epoše { $term } a žádá o hlasy.
caption-expiry = Pronájem { $lease } podle hodin { $server } vypršel. Připojuje to jako záznam { $index }, aby ho všichni ukončili ve stejném místě.
caption-follows = { $server } slyší { $leader }, lídra epochy { $term }, a spouští svůj časovač znovu.
caption-handingOver = { $server } předává vedení a zatím nepřijímá žádné požadavky.
caption-heal = Spoj { $links } zase funguje.
caption-healAll = Všechny spoje zase fungují.
caption-heard = { $server } slyší heartbeat od { $leader } a spouští svůj časovač znovu.
caption-heartbeat = { $server } posílá heartbeat všem následovníkům, aby žádný nezahájil volbu.
caption-held = Zpráva od { $from } ({ $kind }) čeká u { $to }, který je pozastavený.
caption-lateReply = { $server } ignoruje odpověď od { $from }: už nevede.
caption-learned = { $server } se od { $leader } dozvídá, že log je potvrzený po záznam { $index }, a provádí ho.
caption-loses-accepted = { $server } padá a zapomíná, co přijal, protože pravidlo { $rule } je vypnuto.
caption-loses-log = { $server } padá a ztrácí svůj log, protože pravidlo { $rule } je vypnuto.
caption-loses-promise = { $server } padá a zapomíná svůj slib, protože pravidlo { $rule } je vypnuto.
caption-loses-vote = { $server } padá a zapomíná svůj hlas, protože pravidlo { $rule } je vypnuto.
caption-lost-cut = Zpráva od { $from } pro { $to } ({ $kind }) se ztrácí: spoj je přerušen.
caption-lost-down = Zpráva od { $from } ({ $kind }) se ztrácí: { $to } neběží.
caption-lostElection = { $server } slyší { $winner }, který v této epoše vyhrál, a následuje ho.
caption-matched = { $server } teď ví, že { $follower } má jeho log po záznam { $index }.
caption-noOp = { $server } připojuje no-op jako záznam { $index }. Až se potvrdí, potvrdí se i vše před ním.
caption-noQuorum =
    Po dobu volebního timeoutu slyšel { $server } jen { $heard } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných serverů včetně sebe, takže odstupuje.
caption-noQuorumJoint = Po dobu volebního timeoutu neslyšel { $server } většinu starých i nových členů, takže odstupuje.
caption-nothingToCompact = { $server } neprovedl nic, co není v jeho snímku, takže není co zkracovat.
caption-outdated = { $server } se od { $source } dozvídá o epoše { $term } a vzdává se kandidatury.
caption-partition = Síť je rozdělena. Zvolit lídra nebo potvrzovat může jen strana s alespoň { $needed } servery.
caption-partition-joint = Síť je rozdělena. K potvrzování potřebuje lídr na své straně většinu starých i nových členů.
caption-partition-members = Síť je rozdělena. Zvolit lídra nebo potvrzovat může jen strana, která má alespoň { $needed } z { $members }.
caption-pause = { $server } je zmrazen. Nic nezapomene, ale ostatním připadá mrtvý.
caption-preVote-counted =
    { $voter } by hlasoval pro { $server }. To je { $votes } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných.
caption-preVote-granted = { $server } říká { $candidate }, že by pro něj hlasoval. Na { $server } se tím nic nemění.
caption-preVote-refused = { $server } by pro { $candidate } nehlasoval: { $why }.
caption-preVote-starts = Časovač { $server } vypršel. Než zvýší epochu, ptá se, kdo by pro něj v epoše { $term } hlasoval.
caption-preVote-won = Většina by pro { $server } hlasovala, takže teď zvyšuje epochu na { $term } a žádá o skutečné hlasy.
caption-proposed = { $server } připojuje „{ $command }“ jako záznam { $index } a rozesílá ho. Zatím není potvrzený.
caption-proposedHeld = { $server } přidává „{ $command }“ jako záznam { $index }, ale zatím nic neposílá: jeho poslední požadavky jsou dosud bez odpovědi.
caption-read-confirmed =
    Od přijetí požadavku na čtení se za { $server } postavila většina, { $heard } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size }, takže odpovídá ze svého úložiště.
caption-read-lease = { $server } odpovídá na čtení hned a nikoho se neptá: podle jeho hodin mu z pronájmu zbývá { NUMBER($time) } ms.
caption-read-noOp = { $server } čtení pozdrží. Co je potvrzeno, ví až s potvrzeným záznamem z vlastní epochy, a tak připojí no-op.
caption-read-starts = { $server } čtení zadržuje. Mohl být sesazen, a tak se nejdřív ptá, zda ho většina stále následuje.
caption-redirects = { $server } není lídr. Říká { $client }, ať zkusí { $leader }.
caption-refused-back = { $leader } to zkusí z dřívějšího místa.
caption-refused-conflict = { $server } odmítá: jeho záznam { $index } je z epochy { $mine }, lídrův z epochy { $theirs }. { $next }
caption-refused-missing = { $server } odmítá: nemá záznam { $index }. { $next }
caption-refused-oneBack = { $leader } to zkusí o záznam dřív.
caption-refused-stale = { $server } odmítá { $leader }: zpráva je z epochy { $theirs } a on už je v epoše { $mine }.
caption-removed = Konfigurace bez { $server } je potvrzena. Tím jeho úloha končí a odstupuje.
caption-repeated = Záznam { $index } opakuje příkaz, který už { $server } provedl. Relace zná odpověď, takže se znovu neprovede.
caption-restart = { $server } startuje znovu jako následovník, se svou epochou, hlasem a logem. Co je potvrzeno, se musí dozvědět znovu.
caption-restart-forgetful = { $server } startuje znovu jen s tím, co zůstalo na disku. S vypnutým pravidlem to nemusí být vše, co potřebuje.
caption-restart-wiped = { $server } startuje s prázdným diskem. Ostatní s ním dál počítají, ačkoli si nepamatuje nic z toho, co jim řekl.
caption-resume = { $server } se probouzí a čekají ho zprávy a časovače, které zaspal.
caption-retry = Časovač { $server } vypršel dřív, než měl většinu, takže to zkouší znovu v epoše { $term }.
caption-rewind = Zpět k dřívější chvíli.
caption-snapshot-installed = { $server } nahrazuje svůj log i úložiště snímkem od { $leader }, který sahá po záznam { $index }.
caption-snapshot-kept = { $server } přebírá snímek od { $leader } po záznam { $index } a následující záznamy si ponechává.
caption-snapshot-sent = { $follower } potřebuje záznamy, které už { $server } nemá, a tak { $server } posílá svůj snímek.
caption-snapshot-unneeded = { $server } už záznam { $index } potvrdil, takže jen ohlásí příjem snímku.
caption-split =
    Rozdělené hlasy: žádný kandidát nemá { $needed } { $needed ->
        [few] hlasy
       *[other] hlasů
    } na vítězství v epoše { $term }. Časovač, který vyprší jako první, zahájí novou epochu.
caption-splitJoint = Rozdělené hlasy: žádný kandidát nemá v epoše { $term } většinu starých i nových členů. Časovač, který vyprší jako první, zahájí novou epochu.
caption-staleReply = { $server } ignoruje odpověď od { $from }: patří k dřívější epoše.
caption-start = Startuje nový cluster.
caption-staysOut = Časovač { $server } vypršel, ale { $server } není člen s hlasem, takže nekandiduje.
caption-stepBack = { $server } snižuje nextIndex pro { $follower } na { $index } a posílá znovu odtamtud.
caption-stored = { $server } ukládá { $entries } a hlásí to { $leader }.
caption-timer = Volební časovač { $server } je nastaven na { NUMBER($time) }.
caption-transfer-abandoned = { $target } nepřevzal vedení během volebního timeoutu. { $server } to vzdává a zase přijímá příkazy.
caption-transfer-level = { $target } má celý log { $server }, takže mu { $server } říká, ať hned zahájí volbu.
caption-transfer-stands = Lídr požádal { $server } o převzetí, takže kandiduje v epoše { $term } bez čekání na časovač.
caption-transfer-starts = { $server } přestává přijímat příkazy a dorovnává log { $target }, aby mu předal vedení.
caption-truncated = Záznam { $index } na { $server } je z epochy { $mine }, lídrův z epochy { $theirs }. Škrtá { $entries } a přebírá lídrovy.
caption-turnsAway = { $server } nemůže požadavek od { $client } přijmout a nezná lídra, který by mohl.
caption-unguarded = Pravidlo { $rule } by tomu na { $server } zabránilo, ale je vypnuté.
caption-unguarded-change = { $server } přidává nové členy jako záznam { $index }, ač ve své epoše ještě nic nepotvrdil, protože pravidlo { $rule } je vypnuto.
caption-unguarded-check = { $server } zprávu přijímá, ačkoli se předchozí záznam liší od lídrova, protože pravidlo { $rule } je vypnuto.
caption-unguarded-commit = { $server } potvrzuje záznam ze starší epochy pouhým spočtením kopií, protože pravidlo { $rule } je vypnuto.
caption-unguarded-read = { $server } odpovídá na čtení, aniž se zeptá, zda ještě vede, protože pravidlo { $rule } je vypnuto.
caption-unguarded-repeat = { $server } provádí tentýž příkaz znovu, protože pravidlo { $rule } je vypnuto.
caption-unguarded-restriction = { $server } podporuje kandidáta, jehož log je pozadu za jeho vlastním, protože pravidlo { $rule } je vypnuto.
caption-unguarded-stale = { $server } poslouchá lídra ze starší epochy, protože pravidlo { $rule } je vypnuto.
caption-unguarded-vote = { $server } se nedrží hlasu, který v této epoše už dal, protože pravidlo { $rule } je vypnuto.
caption-vote = { $server } dává { $candidate } svůj jediný hlas v epoše { $term } a spouští svůj časovač znovu.
caption-voteCounted =
    S hlasem od { $voter } má { $server } { $votes } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných.
caption-voteDenied = { $server } se dozvídá, že hlas od { $voter } nemá.
caption-voteLate = Hlas od { $voter } dorazil k { $server } až po rozhodnutí volby.
caption-voteRefused = { $server } odmítá hlasovat pro { $candidate }: { $why }.
caption-voteRepeated = Hlas od { $voter } dorazil k { $server } znovu, ale počítá se jen jednou.
caption-wipe = { $server } neběží a přišel o disk: jeho epocha, hlas i log jsou pryč.
caption-withheld =
    { $server } napočítal záznam { $index } na { $replicas } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size } serverů, ale je z epochy { $term }. Může ho potvrdit jen se záznamem z vlastní epochy.
caption-yields = { $server } se od { $source } dozvídá o epoše { $term }. Stává se následovníkem a dává { $source } svůj hlas.
chapter-basics = Proč replikovat?
chapter-challenges = Úlohy
chapter-clients = Klienti
chapter-elections = Volby
chapter-log = Log
chapter-paxos = Paxos
chapter-production = V provozu
chapter-timing = Čas a nespolehlivé sítě
clients-answer = → { $answer }
clients-linearizable = ✓ Linearizovatelné: jedno pořadí vysvětlí vše.
clients-none = Žádný klient nic neposlal. Odešlete příkaz.
clients-notLinearizable = ✕ Nelinearizovatelné: červenou odpověď nic nevysvětlí.
clients-open = čeká…
clients-order = Od volání k odpovědi, bez měřítka →
clients-unknown = ? Neznámo: kontrola by trvala příliš dlouho.
counts-entries = poslané záznamy
counts-latency = doba potvrzení
counts-messages = zprávy
course-another = Další otázka
course-continue = Pokračovat lekcí „{ $title }“
course-finished = hotovo
course-firstHour = první hodina
course-gone = Žádný server už nemá záznam { $index } z epochy { $term }, takže cíl je nedosažitelný. Začněte znovu.
course-invite = začněte zde
course-lessons = Lekce
course-next = Další lekce
course-sandbox = Pískoviště
course-solved = Vyřešeno: cíl je splněn.
course-solvedAnd = Vyřešeno. { $text }
course-solvedUnsafely = Cíl je splněn, ale cestou se porušila bezpečnostní vlastnost. Jde to i bezpečně?
course-solvedWithout = Cíl je splněn, ale pravidlo { $rule } bylo cestou vypnuté. Jde to i s tímto pravidlem?
course-start = Začít lekcí „{ $title }“
dialog-cancel = Zrušit
dialog-close = Zavřít
do-cutLink = Přerušit spoj s { $server }
do-deliver = Doručit hned
do-drop = Zahodit
do-duplicate = Zdvojit
do-heartbeat = Poslat heartbeat
do-isolate = Izolovat
do-join = Přesunout k { $server }
do-keepAlive = Obnovovat pronájmy
do-kill = Vypnout
do-mendLink = Obnovit spoj s { $server }
do-pause = Zmrazit
do-proposeHere = Navrhnout zde
do-reconnect = Znovu připojit
do-resume = Probudit
do-revive = Oživit
do-slowClock = Zpomalit hodiny
do-snapshot = Snímek
do-stopRenewing = Přestat obnovovat
do-submitHere = Odeslat sem
do-timeout = Nechat vypršet
do-transfer = Udělat lídrem
do-trueClock = Seřídit hodiny
do-wipe = Smazat disk
editor-acceptorsHint = Zvolte návrh a klikněte tam, kde je slíben nebo přijat. Druhé kliknutí to vrátí.
editor-addCaption = Přidat sem popisek
editor-caption = Řekněte, co se stane teď.
editor-cells = Nastavit logy
editor-cellsHint = Vyberte epochu a klikejte na buňky. Druhé kliknutí maže.
editor-completions = Návrhy
editor-drafts = Koncepty
editor-leaderHint = Kliknutím na jméno serveru z něj uděláte lídra.
editor-new = Nový skript
editor-noStates = Multi-Paxos vždy začíná s prázdnými logy.
editor-proposer = Navrhovatel
editor-redo = Znovu
editor-script = Skript
editor-selectionDeleted = Výběr smazán
editor-setAside = Text s chybou je odložen stranou. Vrátí ho tlačítko Zpět.
editor-title = Editor skriptu
editor-undo = Zpět
editor-unsaved = Tento prohlížeč koncept neuchová. Uložte skript z nabídky Sdílet.
entries-many = záznamy { $first }–{ $last }
entries-one = záznam { $index }
error-alreadyLeader = { $server } už je lídr.
error-at = Řádek { $line }, sloupec { $column }: { $cause }
error-bothSides = Tento řádek platí vždy pro obě strany.
error-bounds = Hodnota musí být od { $min } do { $max }.
error-changeUnderWay = Probíhá jiná změna členů. Musí skončit, než začne další.
error-clientLink = Klienti mezi sebou nemají spoje.
error-clientName = Klienti se jmenují C1 až C{ $max }.
error-codePage = Toto není UTF-8 a zřejmě jde o jinou znakovou sadu než Windows-1252, takže by se písmena mohla přečíst špatně. Uložte soubor v UTF-8.
error-comma = „{ $whole },{ $fraction }“ může znamenat { $whole }{ $fraction } nebo { $whole }.{ $fraction }. Napište jedno z toho.
error-control = Klíče, hodnoty a jména nesmějí obsahovat konce řádků ani řídicí znaky.
error-down = { $server } neběží.
error-encoding = Toto není text v UTF-8, UTF-16 ani Windows-1252, nebo je zde poškozený. Uložte soubor v UTF-8.
error-expect = „{ $condition }“ neplatí.
error-format = Tento skript je ve formátu { $version } a tato verze Raftlabu čte nejvýše formát { $newest }. Otevřete ho v novějším Raftlabu.
error-found = Očekává se { $what }, ale je tu „{ $found }“.
error-instead = { $cause } Platí „{ $fact }“.
error-leaderTimer = { $server } je lídr a lídr nemá volební časovač.
error-limit-carried = Zprávy na cestě mohou nést nejvýše { NUMBER($max) } záznamů.
error-limit-events = Tento běh by byl příliš dlouhý. Nejvýše smí mít { NUMBER($max) } událostí a velké zprávy, značky a scény se počítají za více.
error-limit-held = U pozastavených serverů může čekat nejvýše { NUMBER($max) } zpráv.
error-limit-leases = Úložiště může znát nejvýše { NUMBER($max) } pronájmů a vázaných, zamčených či sledovaných klíčů.
error-limit-line = Tento řádek zřejmě nekončí: byl zastaven po práci odpovídající { NUMBER($max) } událostem.
error-limit-log = Log může sahat nejvýše po index { NUMBER($max) }.
error-limit-messages = Na cestě může být nejvýše { NUMBER($max) } zpráv.
error-limit-setup = Scéna smí mít před první akcí nejvýše { NUMBER($max) } řádků.
error-limit-time = Běh může trvat nejvýše { $hours } simulovaných hodin.
error-long = Klíč nebo hodnota smí mít nejvýše { NUMBER($max) } znaků.
error-longText = Název nebo popisek smí mít nejvýše { NUMBER($max) } znaků.
error-meant = { $cause } Mysleli jste „{ $meant }“?
error-missing = Zde se očekává { $what }.
error-noChange = Není co rušit: žádný nováček nedohání log.
error-noEvent = Už se nemá co stát: neběží žádný časovač a žádná zpráva není na cestě.
error-noLeader = Teď není žádný lídr.
error-noMark = Značka „{ $name }“ neexistuje.
error-noMessage = Žádná zpráva na cestě neodpovídá „{ $selection }“.
error-noProposal = { $server } nemá návrh, který by opakoval. Dejte mu ho řádkem „propose { $server } X“.
error-noServer = { $server } neexistuje. Servery jsou { $servers }.
error-noSides = Nejsou tu dvě strany. Nejdřív musí přijít řádek jako „sides Před Po“.
error-notLeader = { $server } není lídr.
error-notMember = { $server } není člen s hlasem, takže nemůže vést.
error-notPaused = { $server } není pozastavený.
error-paused = { $server } je pozastavený.
error-precision = To je příliš jemné: nejvyšší počet desetinných míst je u této jednotky { $places }.
error-quote = Tyto uvozovky nejsou uzavřeny.
error-reversed = Tento rozsah je obrácený. Mysleli jste „{ $meant }“?
error-selfLink = { $server } nemá spoj sám k sobě.
error-serverName = Servery se jmenují S1 až S{ $max }.
error-setupLate = Přípravný řádek musí být před první akcí. „scene“ zahájí nový cluster.
error-state-commit = Záznam { $index } na { $server } nemůže být potvrzený: nemá ho většina.
error-state-falls = Epochy v logu { $server } u záznamu { $index } klesají. Podél logu mohou jen zůstávat nebo růst.
error-state-leaderLacks = { $server } nemůže vést v epoše { $term } bez záznamu { $index }, který má { $other }. Lídr má každý záznam své epochy i každý potvrzený.
error-state-matching = Logy { $server } a { $other } porušují shodu logů: jejich záznamy { $index } jsou ze stejné epochy, ale záznamy { $differs } se liší.
error-state-promise = { $server } přijal { $number }, takže jeho slib nemůže být jen { $other }. Přijetí je zároveň slibem.
error-state-rival = { $server } a { $other } nemohou oba vést v epoše { $term }. Dejte jim různé epochy.
error-state-snapshot = Snímek { $server } neodpovídá ostatním řádkům: podle nich je potvrzený záznam { $index } z epochy { $term }.
error-state-term = { $server } nemůže být v epoše { $term }: jeho poslední záznam je z epochy { $last }.
error-state-twoValues = { $server } a { $other } přijaly pod číslem { $number } různé hodnoty, ale číslo návrhu má jen jednu hodnotu.
error-state-unelected = { $server } nemůže vést v epoše { $term }: potřebuje svůj hlas a hlasy většiny, v epoše od 1 výš.
error-state-unreached = { $server } má záznam z epochy { $term }, ale většina do ní nedošla, takže nemohla mít lídra.
error-transferring = { $server } právě předává vedení a zatím nepřijímá požadavky.
error-twoGroups = { $server } je ve dvou skupinách.
error-unknown = { $cause } Není známo, zda je historie linearizovatelná: kontrola by trvala příliš dlouho.
error-until = „{ $condition }“ nenastalo do { $time }.
error-usedRound = { $server } už použil kolo { $round }. Zvolte vyšší, jinak by jedno číslo mohlo znamenat dvě hodnoty.
expected-arrow = „->“ nebo „<->“
expected-asked = „log“ nebo „voted“
expected-client = klient, například C1
expected-clientFact = „waiting“, „result“ nebo „saw“
expected-command = příkaz, například „set x 1“, „get x“ nebo „add n 1“
expected-condition = podmínka, například „leader“ nebo „S1 term 2“
expected-count = „messages“, „entries“ nebo „latency“
expected-counts = „counts“
expected-duration = doba, například 200ms
expected-end = konec řádku (text s mezerami patří do uvozovek)
expected-fact = role nebo slovo jako „term“, „commit“, „log“ či „store“
expected-filling = „empty“, „accepted“ nebo „chosen“
expected-integer = celé číslo
expected-keepAlive = „every“ a doba, nebo „off“
expected-key = klíč
expected-lease = jméno pronájmu
expected-leaseClause = „lease“ a jméno pronájmu
expected-name = jméno
expected-node = server nebo klient, například S1 nebo C1
expected-number = číslo návrhu, například 3.1, nebo „none“
expected-order = „first“ nebo „last“
expected-percentage = procento, například 5%
expected-property = bezpečnostní vlastnost, například „election-safety“
expected-protocol = protokol (raft, paxos nebo multi-paxos)
expected-question = „leader“, „committed“, „chosen“, „whether“ nebo server (vlastní otázka patří před ně, do uvozovek)
expected-range = doba nebo rozsah, například 150..300ms
expected-rate = násobek, například 1.5x
expected-rule = pravidlo, například „pre-vote“
expected-server = server, například S1
expected-sight = panel, například „clients“, nebo „counts“
expected-snapshotEnd = poslední index snímku a jeho epocha, například 9@3
expected-state = „term“, „voted“, „log“, „commit“, „snapshot“ nebo „leader“, pro Paxos „promised“ nebo „accepted“, každé jednou
expected-statement = klíčové slovo, například „run“ nebo „crash“
expected-text = nějaký text
expected-title = název pro každou stranu
expected-unit = jednotka (us, ms nebo s)
expected-value = hodnota
export-format = Zadejte formát: --format svg nebo --format pdf.
export-mismatch = „{ $path }“ má jméno pro jiný formát, než žádá --format.
export-noFont = PDF potřebuje písmo a žádné není nainstalováno. Nainstalujte například Inter nebo DejaVu Sans.
export-noGlyph = Žádné nainstalované písmo nemá „{ $characters }“, takže by text v PDF chyběl. Nainstalujte vhodné, například z rodiny Noto.
export-noPanel = Panel „{ $panel }“ nelze v obrázku zobrazit.
export-stale = „{ $path }“ tu byl už dřív a k tomuto exportu nepatří.
export-tooLong = Tento skript má { $steps } kroků a export jich smí mít nejvýše { NUMBER($max) }.
figure-accept = Přijmi každý návrh, který není nižší než tvůj slib. I to je slib.
figure-all = každý server
figure-apply = Prováděj potvrzené záznamy, popořadě.
figure-back = Při odmítnutí sniž nextIndex a pošli znovu.
figure-backOff = Vyprší-li dřív tvůj časovač, začni znovu.
figure-beat = Posílej heartbeaty hned a při nečinnosti.
figure-campaign = Neslyšíš-li lídra, pošli jeden Prepare pro všechny otevřené sloty.
figure-check = Přijmi AppendEntries, jen máš-li záznam, na který navazuje.
figure-command = Připoj příkaz klienta a odpověz, až je proveden.
figure-commit = Potvrď záznam z vlastní epochy, jakmile ho má většina.
figure-count = Jakmile návrh přijme většina, je jeho hodnota vybrána.
figure-deposed = vyšší epocha
figure-diagram = Role a přechody mezi nimi
figure-giveUp = Uvidíš-li vyšší číslo, vzdej se svého.
figure-keep = Ukládej slib a přijatý návrh na disk.
figure-learn = Převezmi commitIndex lídra, pokud se logy shodují.
figure-mark = Lídrovy návrhy před jeho prvním nevybraným slotem jsou vybrány.
figure-persist = Ukládej epochu, hlas a log na disk.
figure-pick = Se sliby většiny pošli Accept: pro nejvyšší ohlášený návrh, jinak pro vlastní hodnotu.
figure-prepare = Vezmi číslo vyšší než všechna viděná a pošli Prepare.
figure-promise = Slib číslo vyšší než všechny dřívější sliby a ohlas, co jsi přijal.
figure-recover = V každém slotu navrhni nejvyšší návrh, který hlásí kterýkoli slib, jinak no-op.
figure-refuse = Odmítni vše, co je nižší než tvůj slib.
figure-retries = znovu vyprší
figure-send = Posílej záznamy od nextIndex. Při ok zvyš matchIndex.
figure-showAll = Všechna pravidla
figure-skip = Pro příkaz pošli jen Accept a opakuj ho do odpovědi.
figure-stale = Odmítni každý požadavek ze starší epochy.
figure-stand = Zvyš epochu, hlasuj pro sebe a požádej o hlasy.
figure-stands = vyprší
figure-starts = start
figure-store = Škrtni, co odporuje lídrovi, a doplň, co ti chybí.
figure-success = Pošli Success následovníkovi, kterému chybí vybraný slot.
figure-term = Dozvíš-li se o vyšší epoše, převezmi ji a staň se následovníkem.
figure-timeout = Neobnoví-li tvůj časovač lídr ani kandidát, kandiduj.
figure-vote = Dej jeden hlas za epochu, a žádný logu, který je pozadu.
figure-waiting = Když server použije nějaké pravidlo, objeví se zde.
figure-win = S hlasy většiny veď.
figure-wins = vyhraje
figure-yield = Uslyšíš-li lídra této epochy, následuj ho.
figure-yields = lídr nebo vyšší epocha
hint-answer = Kliknutím takto odpovíte.
hint-cut = Kliknutím přerušíte { $from } ↔ { $to }
hint-cutsOff = Odřízne { $nodes }
hint-draw = Tažením čáry přes kruh rozdělíte síť.
hint-heal = Kliknutím síť spojíte
hint-inspect = Kliknutím zobrazíte podrobnosti.
hint-kill = Kliknutím vypnete. Pravé tlačítko nabídne více.
hint-mend = Kliknutím obnovíte { $from } ↔ { $to }
hint-message = Kliknutím zobrazíte podrobnosti. Pravým tlačítkem zahodíte nebo zdvojíte.
hint-nothingParted = To žádné servery neodděluje. Nakreslete čáru přes kruh nebo smyčku kolem některých z nich.
hint-revive = Kliknutím oživíte. Pravé tlačítko nabídne více.
hint-visit = Kliknutím přejdete k této chvíli.
hint-why = Kliknutím se zeptáte, proč je, nebo není potvrzený.
hunt-allOn = ničeho: vše je zapnuto
hunt-beside = Vedle sebe
hunt-both = „{ $rule }“ nemůže být zároveň zapnuto i vypnuto.
hunt-compare = Porovnat zapnuto a vypnuto
hunt-foreign = { $protocol } nemá pravidlo „{ $rule }“. Zvolte protokol pomocí --protocol.
hunt-hint = Vypněte pravidlo a už to není { $protocol }. Vyvolejte selhání sami, nebo ho nechte vyhledat.
hunt-leftOut = Hledat bez
hunt-nothing = Neselhal žádný z { NUMBER($runs) } průběhů.
hunt-rule = Pravidlo k porovnání
hunt-searching = Vyzkoušené průběhy: { NUMBER($runs) }
hunt-shrinking =
    Selhání nalezeno. Zmenšuje se: { $lines } { $lines ->
        [one] řádek
        [few] řádky
       *[other] řádků
    }
hunt-start = Najít selhání
hunt-stop = Ukončit porovnání
hunt-with = S { $rule }
hunt-without = Bez { $rule }
inspect-arrives = dorazí za
inspect-backers = odpovědi od
inspect-bareEntry = { $index } (epocha { $term })
inspect-chosen = { $index } ({ $number }, vybráno): { $command }
inspect-clock = hodiny
inspect-entry = { $index } (epocha { $term }): { $command }
inspect-gone = už není na cestě
inspect-inFlight = Zprávy na cestě
inspect-lastEntries = poslední záznamy
inspect-leases = pronájmy
inspect-message = zpráva
inspect-nobody = nikdo
inspect-none = Teď žádné.
inspect-nothing = nic
inspect-oldMembers = staří členové
inspect-pauseToPick = Pro výběr pozastavte
inspect-proposal = { $index } ({ $number }): { $command }
inspect-propose = Navrhnout
inspect-rate = { NUMBER($rate) }× rychlost skutečného času
inspect-readLease = pronájem pro čtení
inspect-renewing = obnovuje
inspect-result = poslední odpověď
inspect-role = role
inspect-round = Kolo
inspect-store = úložiště
inspect-target = ptá se
inspect-timer = volební časovač
inspect-value = Hodnota
inspect-votes = hlasy od
inspect-waiting = čeká na
joint-new = { $text } To platí pro nové členy, { $members }, jejichž většina je třeba zvlášť.
joint-old = { $text } To platí pro staré členy, { $members }, jejichž většina je třeba zvlášť.
journal-clients = Klienti
journal-elections = Volby
journal-empty = Zatím není co ukázat.
journal-everyone = Všichni
journal-faults = Poruchy
journal-heartbeats = Heartbeaty
journal-legend = Tlustě: lídr. Čárkovaně: odmítnutí. Křížek: ztráta. Bez měřítka.
journal-legendShort = Tlustě: lídr. Bez měřítka.
journal-log = Log
journal-only = Čí události zobrazit
keys-command = Napsat příkaz
keys-event = O událost vpřed nebo zpět
keys-heal = Obnovit všechny spoje
keys-highServer = Vypnout nebo oživit S11 až S15
keys-leader = Vypnout lídra
keys-list = Tento seznam
keys-menu = Nabídka serveru vybraného tabulátorem: izolovat, přerušit spoje
keys-next = Další krok nebo klíčový okamžik
keys-play = Přehrát nebo pozastavit
keys-present = Celá obrazovka
keys-previous = Předchozí krok nebo klíčový okamžik
keys-server = Vypnout nebo oživit S1 až S10
keys-submit = Odeslat příkaz
keys-title = Klávesové zkratky
kind-answer = odpověď
kind-append = AppendEntries
kind-ask = žádost o hlas
kind-heartbeat = heartbeat
kind-preAsk = žádost Pre-Vote
kind-request = požadavek
kind-retry = opakovaný požadavek
kind-snapshot = snímek
kind-timeoutNow = TimeoutNow
lab-all = 100 %
lab-back = ← Zpět k předchozímu běhu
lab-bar = { NUMBER($from) } až { NUMBER($to) } ms: { NUMBER($count) }
lab-formula = Vzorec: { NUMBER($rate) } %
lab-hint = Kliknutím na sloupec přehrajete jeho nejpomalejší.
lab-l = zpoždění ÷ rozsah timeoutu
lab-log = výška: logaritmicky
lab-noWinner = Jedna volba zůstala bez lídra po { NUMBER($terms) } epoch. S tímto nastavením nelze s vítězem počítat.
lab-slowest = Nejpomalejší: { NUMBER($time) } ms, seed { $seed }
lab-split = Rozdělené hlasy: { NUMBER($rate) } %
lab-time = Doba do zvolení lídra
lab-times = Průměr { NUMBER($mean) } ms, medián { NUMBER($median) } ms, 99,9 % do { NUMBER($tail) } ms
lab-tooFew =
    Nikdo nemůže vyhrát: běží { $running } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size } serverů a většina je { $needed }.
lab-trials =
    { NUMBER($count) } { $count ->
        [one] volba
        [few] volby
       *[other] voleb
    }
lab-unfit = Vzorec neplatí: { $why }.
lab-unfit-alone = jediný server nemá soupeře
lab-unfit-jitter = předpokládá pevné zpoždění
lab-unfit-narrow = zpoždění není menší než rozsah timeoutu
lab-unfit-slow = cesta tam a zpět není kratší než nejmenší timeout
language = cs
language-name = Čeština
legend-acknowledged = potvrzeno odpovědí
legend-chosen = ví, že vybráno
legend-committed = ví, že potvrzeno
legend-firstUnchosen = první nevybraný
legend-inferred = odvozeno
legend-match = matchIndex
legend-next = nextIndex
legend-proposal = velké číslo: návrh
legend-sentFrom = k odeslání
legend-store = Úložiště obsahuje jen potvrzené příkazy.
legend-term = velké číslo: epocha
legend-uncommitted = zatím ne
meaning-batches = každý Accept nese jednu hodnotu.
meaning-foreign = „{ $name }“ patří k jinému protokolu.
meaning-holes = jeho log nemá díry. Ptejte se na „log“ nebo „commit“.
meaning-leader = nemá lídra. Navrhovat smí každý server.
meaning-log = vybírá jednu hodnotu a nemá log, úložiště ani klienty.
meaning-members = členy tu mění jen Raft.
meaning-none = Tento řádek nemá v protokolu { $protocol } význam: { $reason }
meaning-numbers = má epochy a volby, ne číslované návrhy.
meaning-oneValue = udržuje log, ne jedinou hodnotu.
meaning-snapshots = snímky tu pořizuje jen Raft.
meaning-terms = má čísla návrhů a sliby, ne epochy a hlasy.
meaning-transfer = každý server může převzít vedení sám, pomocí „timeout“.
members-cancel = Zrušit změnu
members-catchUp = Probíhá změna na { $members }, ale v logu ještě není.
members-change = Změnit členy
members-count =
    { $has } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size }, třeba { $needed }
members-hint = Vyberte servery, které má cluster mít. Nové začínají prázdné.
members-hold = ohlásilo záznam { $index }
members-joining = vstupuje
members-joint = Probíhá změna: staří členové, { $old }, mají stále slovo.
members-long =
    { $has } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size } { $what }, třeba { $needed }
members-new = noví
members-noVote = zatím bez hlasu
members-note = Odebraný server se to nedozví a dál kandiduje. Vypněte ho, nebo v nastavení zapněte stickiness či pre-vote.
members-now = členové
members-old = staří
members-vote = pro { $server }
moment-and = { $servers } a { $server }
moment-appends = { $server } připojuje záznamy { $first }–{ $last } a rozesílá je. Zatím nejsou potvrzené.
moment-askPreVotes = Časovače { $servers } vypršely. Každý se nejdřív ptá, kdo by pro něj v epoše { $term } hlasoval.
moment-campaign = { $servers } neslyšely žádného lídra. Každý žádá o sliby pod vlastním číslem.
moment-catchUp = { $servers } dohánějí { $leader } a ukládají { $entries }.
moment-chosen = Většina přijala { $number } ve slotech { $slots }. Jejich hodnoty jsou vybrány.
moment-comma = { $servers }, { $server }
moment-commits = { $server } napočítal záznamy { $first }–{ $last } na většině, takže je potvrzuje a provádí.
moment-compact = { $servers } ukládají svá úložiště do snímků, které nahradí { $entries }.
moment-counts = { $server } napočítal většinu ve slotech { $slots }, takže ví, že jejich hodnoty jsou vybrány.
moment-decidingVote = { $server } hlasuje pro { $candidate }. To k vítězství stačí.
moment-decidingVotes = { $servers } hlasují pro { $candidate }. To k vítězství stačí.
moment-follow = { $servers } slyší { $winner }, který v této epoše vyhrál, a následují ho.
moment-giveUp = { $servers } se dozvídají o epoše { $term } a vzdávají se kandidatury.
moment-inVain = { $server } to zkouší znovu v epoše { $term }. Na většinu nedosáhne, takže to bude zkoušet marně dál.
moment-keepFirst = { $servers } odmítají { $number }: každý si nechává první hodnotu, kterou přijal.
moment-learnSlot = Zpráva Success říká { $servers }, která hodnota je ve slotu { $slot } vybrána.
moment-none = Žádný klíčový okamžik se neblíží. { $text }
moment-offers = { $server } navrhuje pod číslem { $number } hodnoty ve slotech { $slots }.
moment-overwritten = Na { $servers } je záznam { $index } přepsán: „{ $old }“ je pryč a nahrazuje ho lídrovo „{ $new }“.
moment-overwrittenPlain = Na { $servers } jsou škrtnuté záznamy přepsány. Z lídrova logu přichází: { $entries }.
moment-promise = { $servers } slibují, že nepřijmou nic nižšího než { $number }.
moment-refuseAppend = { $servers } odmítají: nemají záznam { $index } od { $leader }. { $leader } to zkusí z dřívějšího místa.
moment-refuseNumber = { $servers } odmítají { $number }: každý slíbil vyšší číslo.
moment-refusePreVote = { $servers } by pro { $candidate } nehlasovaly: { $why }.
moment-refuseSecond = { $servers } odmítají dalšího kandidáta: každý už dal svůj jediný hlas v epoše { $term }.
moment-refuseStale = { $servers } odmítají { $leader }: jeho zpráva je z epochy { $term } a ony už jsou v pozdější.
moment-refuseVote = { $servers } odmítají hlasovat pro { $candidate }: { $why }.
moment-report = { $servers } slibují { $number } a hlásí, co přijaly.
moment-setting = Od teď platí: { $line }.
moment-slots = od { $first } do { $last } (celkem { $count })
moment-stand = Časovače { $servers } vypršely téměř současně. Každý kandiduje v epoše { $term }.
moment-supplanted = Na { $servers } ustupuje přijaté „{ $old }“ vybrané hodnotě „{ $new }“.
moment-truncate = { $servers } škrtají své záznamy od indexu { $index }, kde jsou v rozporu s lídrovými.
moment-votes = { $servers } dávají { $candidate } svůj jediný hlas v epoše { $term }.
moment-whyLeader = stále mají lídra
moment-whyLog = jeho log je méně aktuální než jejich
moment-whyStale = jeho žádost je z dřívější epochy
moment-whyVoted = v té epoše už hlasovaly
network-cut = Přerušit
network-cutHint = Přerušte jeden spoj zde, nebo na něj klikněte v obrázku.
network-cuts = Přerušené spoje
network-direction = Směr
network-from = Od
network-heal = Obnovit { $link }
network-healAll = Obnovit vše
network-partition = Rozdělit
network-partitionHint = Vyberte servery pro jednu stranu rozdělení.
network-to = K
network-whole = Žádné: každý server se spojí se všemi ostatními.
open-afresh = Začít znovu
open-damaged = Tento odkaz je poškozený nebo useknutý, takže jeho běh nelze otevřít. Požádejte o něj znovu, nebo o běh v souboru.
open-empty = Soubor je prázdný.
open-failed = Nelze otevřít { $name }
open-fileSrc = Nelze načíst „{ $src }“: stránka otevřená ze souboru nemůže číst jiné soubory. Vložte skript do elementu, nebo použijte webový server.
open-keep = Zpět k poslednímu běhu
open-large = Tento skript je větší než { $most } MB, které Raftlab otevře.
open-newer = Tento odkaz je ve formátu { $format }, který je novější než tento Raftlab. Otevřete ho v novějším.
open-running = Skript běží
open-status = Nelze načíst „{ $src }“: server odpověděl { $status }.
open-stopped = Skript byl zastaven před koncem.
open-unreachable = Nelze načíst „{ $src }“. Zkontrolujte adresu a síť. Skript z jiného webu potřebuje CORS a odkaz smí uvádět jen vlastní web.
page-actions = Akce pro { $name }
page-altered = Není { $protocol }: { $rule } vypnuto
page-alteredMany = Není { $protocol }: pravidla vypnuta
page-badCommand = Sloupec { $column }: { $cause }
page-badSeed = practice očekává seed o nejvýše devíti číslicích, samotný nebo za „logs-“, „paxos-“ či „mixed-“, ne „{ $value }“.
page-badSpeed = speed očekává číslo od { $min } do { $max }, ne „{ $value }“.
page-badStep = step očekává číslo kroku, ne „{ $value }“.
page-badValue = { $name }: „{ $value }“ není nic z { $known }.
page-clientKeys = { $id }: Enter zobrazí podrobnosti.
page-command = Příkaz
page-crashed = Raftlab narazil na vlastní chybu a zastavil se. Zde je skript vašeho běhu: uložte ho, načtěte stránku znovu a otevřete ho.
page-faster = { NUMBER($factor) }× rychleji
page-followLog = Sledovat konec →
page-guided = S průvodcem
page-hurrying = Zrychleně
page-impossible = ✕ Nemožný začátek
page-logKeys = Panel. Posouvají ho šipky, Home a End.
page-nextMoment = Další klíčový okamžik
page-nextStep = Další krok
page-noLesson = Lekce „{ $lesson }“ neexistuje. Lekce jsou: { $known }.
page-pause = Pozastavit
page-play = Přehrát
page-previousMoment = Předchozí klíčový okamžik
page-previousStep = Předchozí krok
page-propose = Navrhnout
page-realTime = reálný čas
page-resume = Zpět k lekci
page-safe = ✓ Bezpečné
page-safe-hint = Pět bezpečnostních vlastností Raftu zatím platilo po každé události a historie klientů je linearizovatelná.
page-sandbox = Pískoviště: { $protocol }
page-serverKeys = { $id }: Enter ho vypne nebo oživí, M otevře nabídku, I zobrazí podrobnosti.
page-slower = { NUMBER($factor) }× pomaleji
page-speed = Rychlost
page-stage = Cluster a jeho logy
page-submit = Odeslat
page-time = { NUMBER($time) } ms
page-timeline = Časová osa obarvená podle epoch. Šipky posouvají o jednu událost.
page-unsafe = ✕ { $property }
page-untitled = { $protocol }
page-waiting = Čeká na lídra:
page-waitingAnswer = Čeká na odpověď:
page-waitingAnswerMany = Na odpověď čeká { $count }:
page-waitingMany = Na lídra čeká { $count }:
page-wallKeys = Zeď: Enter obnoví všechny spoje.
page-withheld = { $name } je odmítnuto: běh může pocházet ze souboru uvedeného v „src“ nebo z divákova záznamu a stránka kolem tohoto rámce má jiný původ (origin).
paxos-accepts = { $server } přijímá { $what } pod číslem { $number }.
paxos-adopts = Nejvyšší ohlášený návrh, { $other }, může být vybrán. { $server } proto navrhuje { $what } znovu, pod číslem { $number }.
paxos-adoptsLowest = { $server } bere nejnižší ohlášený návrh, { $other }, a navrhuje { $what } znovu, pod číslem { $number }.
paxos-answersUnbound = { $server } hlásí návrhu { $number }, že nic nepřijal. Bez keep-promise smí přesto přijmout nižší číslo.
paxos-campaigns = { $server } neslyšel žádného lídra. Žádá pod číslem { $number } o sliby pro všechny sloty od { $slot }.
paxos-chosen = Návrh { $number } přijaly { $servers }, tedy většina. Je tak vybráno { $what }, dřív než to kterýkoli server ví.
paxos-contradicts = { $from } říká { $server }, že je vybráno { $what }. { $server } se dozvěděl jinou hodnotu a nechá si ji.
paxos-countsAcceptances =
    { $server } má { $count } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } přijetí potřebných pro { $what }.
paxos-countsPromises =
    { $server } má { $count } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed } potřebných slibů.
paxos-crash = { $server } neběží. Jeho slib a to, co přijal, jsou v bezpečí na disku. Dalším kliknutím ho oživíte.
paxos-cutOff = { $server } stále vede, ale nemá spojení s většinou, takže nedokončí žádný příkaz.
paxos-decided = Vybraná hodnota je { $what }. Navrhněte z libovolného serveru jinou a sledujte, co se s ní stane.
paxos-drops = { $server } se vzdává svého „{ $own }“. Nejvyšší ohlášený návrh, { $other }, může být vybrán, a tak navrhuje { $what }.
paxos-fillsGap = { $server } nemá hodnotu pro slot { $slot } a vyplňuje mezeru pomocí no-op.
paxos-follows = { $server } následuje { $owner }, který vede s číslem { $number }.
paxos-hearsCommit = Commit říká { $server }, že je vybráno { $what }.
paxos-hearsSuccess = Success říká { $server }, že je vybráno { $what }.
paxos-insists = S vypnutým adopt-value { $server } ignoruje, co bylo ohlášeno, a navrhuje { $what } pod číslem { $number }.
paxos-keepsFirst = { $server } odmítá { $number }: nechává si { $what }, první hodnotu, kterou přijal.
paxos-keptOut = Číslo { $number } od { $server } je odmítnuto: příjemce si nechává { $other }, první přijatý návrh. Po prodlevě to { $server } zkusí znovu.
paxos-knows = { $server } napočítal většinu, takže ví, že je vybráno { $what }.
paxos-lacks = { $server } odpovídá, že mu chybí slot { $slot }, o němž lídr ví, že je vybrán.
paxos-leader = { $server } vede s číslem { $number } a příkazu stačí jedna cesta tam a zpět. Odešlete nějaký, nebo { $server } kliknutím vypněte.
paxos-leads = Většina slíbila { $number } pro všechny sloty, takže { $server } vede a další Prepare nepotřebuje.
paxos-marks = { $server } se dozvídá, že je vybráno { $what }: má lídrův vlastní návrh před jeho prvním nevybraným slotem.
paxos-naive = Lídr není: každý server provádí pro každý příkaz obě fáze. Odešlete nějaký.
paxos-noLeader = Lídr není. První server, kterému vyprší časovač, pošle Prepare.
paxos-noMajority =
    Běží méně než { $needed } { $needed ->
        [one] server
        [few] servery
       *[other] serverů
    }, takže nic dalšího vybrat nelze.
paxos-noOpInSlot = no-op ve slotu { $slot }
paxos-offers = { $server } se tu o žádném dřívějším návrhu nedozvěděl, a tak navrhuje { $what } pod číslem { $number }.
paxos-offersUnasked = { $server } navrhuje { $what } pod číslem { $number }, aniž by se předem zeptal.
paxos-outbid = Číslo { $number } od { $server } je odmítnuto ve prospěch { $other }. Bez většiny to po prodlevě zkusí znovu.
paxos-partition = Síť je rozdělena. Něco vybrat může jen strana s alespoň { $needed } servery.
paxos-prepares = { $server } chce { $what }. Nejdřív žádá každého příjemce o slib, pod novým číslem { $number }.
paxos-promises = { $server } slibuje, že nepřijme nic nižšího než { $number }, nejvyšší číslo, o které byl požádán.
paxos-queued = { $server } navrhuje příkazy po jednom. Tento čeká, až na něj dojde.
paxos-recovers = Většina slíbila { $number }, takže { $server } vede. Spouští znovu Paxos pro to, co ohlásila od slotu { $slot }.
paxos-refuses = { $server } odmítá { $number }: slíbil { $other }, což je víc.
paxos-repeats = { $server } znovu posílá nezodpovězené zprávy Accept, od slotu { $slot }.
paxos-reports = { $server } slibuje { $number } a hlásí, že přijal { $what } pod číslem { $other }.
paxos-reportsAll = { $server } slibuje { $number } a hlásí vše, co přijal od slotu { $slot }.
paxos-restart = { $server } startuje znovu se svým slibem a tím, co přijal. Co navrhoval, zapomněl.
paxos-ruined = Byla vybrána více než jedna hodnota, takže to není konsenzus.
paxos-safe = V žádném slotu zatím nebyly vybrány dvě hodnoty a historie případných klientů je linearizovatelná.
paxos-sendsSuccess = Následovníkovi chybí slot { $slot }, takže mu { $server } posílá vybranou hodnotu ve zprávě Success.
paxos-stepsDown = { $server } viděl vyšší číslo { $number } a vzdává se svého.
paxos-takesLowest = { $server } navrhuje { $what } z návrhu { $number }, ač vyšší { $other } má jinou hodnotu, protože pravidlo { $rule } je vypnuto.
paxos-twoLeaders = { $server } vede s číslem { $number }. { $stale } o tom neví a stále vede s číslem { $old }, ale žádný nový příkaz už neprosadí.
paxos-undecided = Nic není vybráno. Zvolte dole server a nechte ho navrhnout hodnotu.
paxos-value = „{ $value }“
paxos-valueInSlot = „{ $value }“ ve slotu { $slot }
paxos-waits = { $server } se dozvídá, že je vybráno { $what }. Jeho stavový automat čeká na slot { $count }.
paxos-wipe = { $server } neběží a přišel o disk: jeho slib i to, co přijal, jsou pryč.
pill-accept = accept { $what }
pill-accepted = přijal { $number }
pill-ask = hlas?
pill-change = změna
pill-commit = commit { $what }
pill-entries = záznamy { $first }–{ $last }
pill-entry = záznam { $index }
pill-has = má { $what }
pill-hasUpTo = má po { $slot }
pill-heartbeat = heartbeat
pill-hint = zkus { $index }
pill-lacks = chybí { $slot }
pill-messages = zprávy: { $count }
pill-noLeader = není lídr
pill-noNews = nic nového
pill-noVote = ne
pill-ok = ok
pill-poll = novinky?
pill-preAsk = dal bys?
pill-preVote = dal bych
pill-prepare = prepare { $number }
pill-promise = slib { $number }
pill-retry = znovu: { $command }
pill-snapshot = snímek
pill-success = success { $what }
pill-text = { $text }
pill-timeoutNow = teď ty
pill-try = zkus { $server }
pill-vote = hlas
possible-absent = Kdo v epoše { $term } zapsal záznam { $index }, nemohl získat většinu: na { $absent } tato epocha nikdy nezačala.
possible-ahead = Kdo v epoše { $term } zapsal záznam { $index }, nemohl získat většinu: na { $ahead } byl aktuálnější log, takže odtud hlas nedostal.
possible-aheadOrAbsent = Kdo v epoše { $term } zapsal záznam { $index }, nemohl získat většinu: na { $ahead } byl aktuálnější log a na { $absent } tato epocha nikdy nezačala.
possible-beginsTwice = Epocha { $term } měla jediného lídra, takže její záznamy začínají na jednom indexu, ne na { $index } u { $server } a na { $there } u { $other }.
possible-blame = { $violation } Může za to nemožný začátek, ne Raft.
possible-blameShared = { $violation } Může za to možná nemožný začátek.
possible-commitIndexes = Logy vzniknout mohou, ale ne s těmito indexy potvrzení: některý lídr musel potvrdit víc, než tu ví, a při restartu by zapomněl vše.
possible-falseLeader = { $server } nemůže s tímto logem vést v epoše { $term }: jediný lídr epochy potřebuje hlasy většiny a má všechny její záznamy.
possible-itCan = Může. { $reason }
possible-leaderLacked = Záznam { $index } na { $server } nemůže být potvrzený: lídrovi epochy { $term } chyběl a žádný pozdější lídr ho nemohl potvrdit spolu s vlastním záznamem.
possible-malformed = Log serveru { $server } neodpovídá jeho epoše, snímku nebo indexu potvrzení.
possible-neverCommitted = { $server } nemůže vědět, že je záznam { $index } potvrzený: žádný lídr až po jeho vlastní epochu ho nemohl potvrdit.
possible-no = K tomuto výchozímu stavu nevede žádný běh Raftu. { $reason }
possible-outvoted = Kdo v epoše { $term } zapsal záznam { $index }, nemohl získat většinu: ať se záznamy kopírovaly v jakémkoli pořadí, pro jeho log mohlo hlasovat příliš málo serverů.
possible-snapshots = Ať snímky obsahují jakékoli záznamy, žádná posloupnost lídrů je nemohla spolu s těmito logy zapsat a potvrdit.
possible-twoBases = Epocha { $term } měla jediného lídra, takže se logy { $server } a { $other } musí před jejím prvním záznamem, { $index }, shodovat.
possible-unknown = Hledání lídrů, kteří mohli tyto logy zapsat, skončilo bez odpovědi.
possible-yes = Pro každou epochu se najde server, který mohl získat většinu a tyto záznamy zapsat.
practice-accepts = Povedou zprávy Accept, které jsou na cestě, k vybrání jejich hodnoty?
practice-leaders = Logy mohou vzniknout, jen když lídr každé epochy mohl získat většinu serverů, jejichž logy nebyly před tím jeho.
practice-title = Procvičování
practice-watch = Odpověď ukáže sám běh. Karta Proč? vysvětlí každý server i záznam.
practice-win = Vyhraje kandidát?
preset-divergingLogs = Rozcházející se logy
preset-menu = Předvést
preset-minorityLeader = Lídr v menšině
preset-splitVote = Rozdělené hlasy
preset-unreachable = Odsud to nelze připravit, protože cluster nenachází stálého lídra. Nic se nezměnilo.
protocol-multi-paxos = Multi-Paxos
protocol-paxos = Základní Paxos
protocol-raft = Raft
quiz-again = Zkusit znovu
quiz-answer = Odpověď
quiz-chosen = Která hodnota bude vybrána?
quiz-committed = Bude záznam { $index } potvrzen?
quiz-committed-closed = Bude záznam { $index } potvrzen, nepřijde-li další příkaz?
quiz-idle = { $server } tu nekandiduje.
quiz-kept = K { $server } nedorazí nic nového a následovník škrtá záznamy jen při rozporu.
quiz-leader = Kdo povede?
quiz-log = Jaké epochy budou nakonec v logu { $server }?
quiz-log-closed = Jaké epochy budou v logu { $server }, nepřijde-li další příkaz?
quiz-meaning = { $question } Míněn je { $server }.
quiz-no = Ne
quiz-noEntry = Žádný server nemá záznam { $index }.
quiz-nobody = Nikdo
quiz-none = Žádná
quiz-possible = Může po běhu Raftu zůstat právě tato sada logů?
quiz-promised = Dá { $server } slib pro { $number }?
quiz-right = Správně
quiz-unasked = K { $server } nedorazí žádná žádost o hlas.
quiz-unchanged = Nestane se nic, co by to změnilo.
quiz-unreached = K { $server } nedorazí žádný záznam.
quiz-vote = Pro koho bude { $server } hlasovat?
quiz-whether = Bude platit „{ $condition }“?
quiz-wrong = Bohužel ne. Stane se toto: { $reason }
quiz-yes = Ano
reader-cluster = Servery
reader-logEnds = log končí na { $index }
reader-server = server
reader-state = stav
role-acceptor = příjemce
role-candidate = kandidát
role-down = neběží
role-follower = následovník
role-leader = lídr
role-paused = zmrazen
role-pre-candidate = předkandidát
role-proposer = navrhovatel
rule-abort-catch-up = Vzdát se nováčka, který nestíhá.
rule-accept-first = Jedna fáze: ponechat první hodnotu.
rule-accept-last = Jedna fáze: přijmout každou hodnotu.
rule-adopt-value = Navrhnout ohlášenou hodnotu, ne vlastní.
rule-change-after-commit = Před změnou potvrdit záznam své epochy.
rule-check-quorum = Lídr bez většiny odstoupí.
rule-consistency-check = Epocha předchozího záznamu musí souhlasit.
rule-current-term-commit = Počítat jen záznamy z vlastní epochy.
rule-election-restriction = Žádný hlas pro log, který je pozadu.
rule-fast-backtrack = Odmítnutí říká, kam se vrátit.
rule-fifo = Zprávy na spoji zachovávají pořadí.
rule-highest-value = Z ohlášených hodnot vzít nejvyšší.
rule-joint-consensus = Měnit členy ve dvou krocích.
rule-keep-promise = Nepřijmout nic nižšího než slib.
rule-lease-read = Číst hned, dokud trvá pronájem.
rule-naive = Bez lídra: obě fáze pro každý slot.
rule-no-op = Nový lídr připojí prázdný záznam.
rule-one-vote = Jeden hlas za epochu.
rule-persist-accepted = Přijatá hodnota přežije pád.
rule-persist-log = Log přežije pád.
rule-persist-promise = Slib přežije pád.
rule-persist-vote = Hlas přežije pád.
rule-pipeline = Posílat dál bez čekání na odpovědi.
rule-pre-vote = Před zvýšením epochy se zeptat.
rule-read-index = Před čtením se zeptat většiny.
rule-reject-duplicates = Nepřidávat příkaz dvakrát.
rule-sessions = Opakovaný příkaz provést jednou.
rule-stale-term-check = Odmítat lídry starších epoch.
rule-stickiness = Ignorovat kandidáty, dokud je slyšet lídr.
rule-stop-and-wait = Do odpovědi nic dalšího neposílat.
settings-apply = Použít
settings-back-off = Prodleva
settings-batch = Dávka
settings-client-timeout = Timeout klienta
settings-counts = Počítat zprávy, poslané záznamy a dobu potvrzení.
settings-duplication = Zdvojování
settings-election-timeout = Volební timeout
settings-extensions = Rozšíření
settings-heartbeat-interval = Interval heartbeatu
settings-latency = Zpoždění
settings-loss = Ztrátovost
settings-note = Nový protokol, počet serverů nebo seed spustí nový cluster. Ostatní se projeví v tomto.
settings-problem = { $field }, sloupec { $column }: { $cause }
settings-restart = Začít znovu
settings-seed = Seed
settings-servers = Servery (1 až 15)
settings-snapshot-after = Snímek po
share-copied = Zkopírováno.
share-copy = Kopírovat
share-copyByHand = Text je označen: zkopírujte ho klávesnicí nebo z nabídky.
share-csv = CSV událostí
share-detour = Tato odbočka
share-element = Pro reveal.js, Marp, Quarto a webové stránky, s raftlab.js vedle nich:
share-embed = Vložit do prezentace nebo stránky
share-events = SVG událostí
share-failed = To se nepodařilo
share-frame = Kde je povolen jen iframe. Adresa musí být vašim čtenářům dostupná:
share-frameClicker = Prezentér kroky v iframe neposouvá: přepíná snímky prezentace a na kroky je potřeba myš. Do prezentace použijte element.
share-framed = Pokud se soubor neuložil, okolní stránka zakazuje stahování. Zkopírujte obsah odsud, nebo otevřete odkaz v nové kartě.
share-fromStep = Začít krokem { $step }
share-gif = GIF běhu
share-lessonLink = Odkaz na tuto lekci od začátku
share-link = Odkaz na tuto chvíli
share-linkHint = Celý běh je uložen v odkazu.
share-local = Tento odkaz se otevře jen tam, kde je tato kopie Raftlabu: na tomto počítači. Pro ostatní uložte soubor HTML, který obsahuje Raftlab i běh.
share-long = Tento odkaz je tak dlouhý, že ho pošta nebo chat mohou useknout. Soubor HTML je jistější.
share-menu = Sdílet
share-messages = SVG zpráv
share-momentPage = Soubor HTML, který se otevře v této chvíli
share-needsPage = Na této adrese musí být raftlab.html.
share-noCanvas = Tento prohlížeč obrázek nenakreslil.
share-noVideo = Tento prohlížeč tu neumí kódovat video. Vytvořte GIF, nebo otevřete stránku ze souboru či přes HTTPS v aktuálním prohlížeči.
share-open = Otevřít skript nebo záznam běhu…
share-page = Soubor HTML s tímto během
share-pageOf = Strana { $page } z { $pages }
share-pdf = Podklady v PDF
share-png = PNG této chvíle
share-progress = Snímek { $frame } z { $frames }, film potrvá { $seconds } s
share-rendering = Vykresluje se…
share-savePage = Uložit soubor HTML
share-saveScript = Uložit raftlab.js
share-script = Uložit skript
share-slides = Pro PowerPoint, Keynote, Google Slides
share-step = Tento krok
share-svg = SVG této chvíle
share-tooLong = Tento běh má na film příliš mnoho akcí. Uložte jeho skript a otevřete kratší část.
share-tourHint = Tyto kroky a jejich řádky jsou obsaženy v odkazu, zbytek záznamu ne.
share-tourLink = Odkaz na tyto kroky
share-tourPage = Soubor HTML s těmito kroky
share-video = Video běhu
share-whole = Od začátku
side-parted = ≠ rozešly se
side-parting = Zde se strany poprvé liší.
side-same = = zatím stejné
side-says = { $side }: { $text }
side-skips = ↷ přeskakuje „{ $line }“
slider-down = Neběží: { $value }
slider-jitter = Kolísání: až { $value } ms
slider-latency = Zpoždění: { $value } ms
slider-least = Nejmenší timeout: { $value } ms
slider-servers = Servery: { $value }
slider-width = Rozsah timeoutu: { $value } ms
stage-acceptances =
    přijetí: { $votes } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed }
stage-accepted = přijal
stage-applied = provedeno
stage-chosen = Je vybráno { $value }
stage-chosenUnknown = Je vybráno { $value } a žádný server to neví
stage-client = klient
stage-clock = hodiny { NUMBER($rate) }×
stage-empty = prázdné
stage-endsAt = ← končí na { $index }
stage-handingOver = předává
stage-hole = díra
stage-inBoth = starý i nový
stage-inNew = jen nový
stage-inOld = jen starý
stage-index = index
stage-joint = st.+nová
stage-learned = zjistil
stage-lease = pronájem { $lease }
stage-leaseLeft = pronájem { $lease }: { NUMBER($time) } ms
stage-lock = zámek { $key }: { $lease }, č. { $number }
stage-match = match
stage-newOnly = nová
stage-next = next
stage-noOp = no-op
stage-nonVoter = bez hlasu
stage-noneChosen = Nic není vybráno
stage-number = { NUMBER($value) }
stage-outsider = není člen
stage-pair = { $key } = { $value }
stage-promised = slíbil
stage-promisedNumber = slíbil { $number }
stage-promises =
    sliby: { $votes } { $needed ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $needed }
stage-proposal = návrh { $number }
stage-proposes = navrhuje
stage-readLease = pronájem { NUMBER($time) } ms
stage-saw = vidí { $key }={ $value }
stage-sawGone = nevidí { $key }
stage-slot = slot
stage-snap = sním.
stage-snapshot = snímek po { $last }
stage-staysAt = u { $server }
stage-storeKept = ztraceno, kromě snímku po { $last }
stage-storeLost = ztraceno při pádu
stage-term = epocha { $term }
stage-termShort = ep. { $term }
stage-ticket = { $term } · { $client }#{ $number }
stage-tied = { $key } = { $value } ({ $lease })
stage-twoChosen = Je vybráno { $value } i { $other }
stage-unseen = záznamy po { $last }
stage-voted = volil { $server }
stage-votedFor = hlas pro { $server }
stage-watches = sleduje { $key }
stage-whose = podle { $server }
status-alone = { $server } vede v epoše { $term }. Odešlete příkaz, nebo ho kliknutím vypněte.
status-catchUp = { $server } dorovnává { $newcomers }. Hlas dostanou až potom.
status-changeWaits = Změna členů čeká na { $newcomers }, kam se { $server } nedovolá.
status-cutOff = { $server } stále vede, ale nemá spojení s většinou, takže nemůže nic potvrdit.
status-first = Servery čekají na lídra. Kliknutím server vypnete, dalším ho oživíte.
status-frozen =
    Běží { $running } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size }. Bez většiny { $needed } se nic nepotvrdí. Zmrazený server probudíte pravým tlačítkem nebo podržením.
status-leader = { $server } vede v epoše { $term } a jeho heartbeaty obnovují časovače. Kliknutím ho vypněte, odešlete příkaz, nebo ho odřízněte tažením čáry.
status-membersShort = Z členů { $members } je v provozu: { $running }. Bez { $needed } z nich není nikdo zvolen a nic se nepotvrdí.
status-noLeader = Lídr není. První časovač, který vyprší, zahájí volbu.
status-noMajority =
    Běží { $running } { $size ->
        [2] ze
        [3] ze
        [4] ze
        [6] ze
        [7] ze
        [12] ze
        [13] ze
        [14] ze
       *[other] z
    } { $size }. Bez většiny { $needed } není nikdo zvolen a nic se nepotvrdí. Šedý server oživíte kliknutím.
status-removed = { $server } už není člen, ale neví to a bude dál kandidovat. Kliknutím ho vypnete.
status-someDown = { $server } vede v epoše { $term }. Odešlete příkaz, nebo kliknutím oživte { $down } a sledujte, jak dohání.
status-staleLeader = { $server } je nejnovější lídr. { $stale } o tom neví a také stále vede.
status-submitHere = { $status } Pravým tlačítkem nebo podržením odešlete příkaz na { $server }.
status-submitThere = { $status } Odešlete příkaz i na { $server }.
status-twoLeaders = { $server } vede v epoše { $term }. { $stale } o tom neví a stále vede v epoše { $old }, ale žádný nový příkaz nepotvrdí.
status-unsteady = { $server } vede v epoše { $term }, ale jeho heartbeaty se mohou ztratit nebo zpozdit, a pak některý časovač vyprší.
status-votesSpent = Hlasy z epochy { $term } dostal { $server }, který neběží. Nelze je vzít zpět, takže časovač, který vyprší jako první, zahájí novou epochu.
status-walled = { $status } Kliknutím na zeď síť spojíte.
story-duplicates = Síť zdvojí { $which }
story-network = Síť se mění: { $line }
story-quiet = Čas plyne.
story-sentence = { $action }.
story-stuck = Poruchy skončily a cluster se už měl zotavit.
story-title = Selhání
story-without = { $protocol } bez { $rule }
summary-accepts = přijímá { $what }
summary-adopts = přebírá { $what }
summary-answers = odpovídá { $client }
summary-appends = připojuje { $entries }
summary-applies = provádí až po { $index }
summary-beats = posílá heartbeat
summary-by = { $node } { $action }
summary-calls = posílá „{ $command }“
summary-changes = mění členy na { $members }
summary-chosen = dovršuje většinu pro { $what }
summary-commits = potvrzuje { $entries }
summary-compacts = zahazuje { $entries }
summary-counts = má { $votes } z potřebných { $needed } hlasů
summary-crashes = padá
summary-follows = následuje { $server }
summary-freezes = zamrzá
summary-gets = dostává „{ $answer }“
summary-givesUp = vzdává to
summary-givesUpOn = vzdává čekání na { $server }
summary-handsOver = předává vedení { $server }
summary-hasCommand = má příkaz jako záznam { $index }
summary-hears = slyší { $server }
summary-holdsRead = zadržuje čtení
summary-installs = instaluje snímek
summary-keptOut = je odmítnut kvůli { $other }
summary-leads = vede s { $number }
summary-learns = potvrzuje po { $index }
summary-learnsChosen = dozvídá se { $what }
summary-losesDisk = přichází o disk
summary-matches = ví, že { $server } má { $index }
summary-misses = neslyší { $server }
summary-offers = navrhuje { $what }
summary-outbid = je přebit číslem { $other }
summary-preVote = vyptává se
summary-prepares = připravuje { $number }
summary-promises = slibuje { $number }
summary-proves = Tento řádek dokazuje porušení { $rule }
summary-readsByLease = čte v rámci pronájmu
summary-refuses = odmítá { $server }
summary-refusesNumber = odmítá { $number }
summary-refusesVote = odpírá hlas { $server }
summary-reports = hlásí svůj stav
summary-restarts = restartuje se
summary-retries = opakuje u { $server }
summary-sendsSnapshot = posílá { $server } snímek
summary-skips = přeskakuje opakování { $index }
summary-stands = kandiduje v epoše { $term }
summary-starts = startuje
summary-stepsBack = couvá u { $server }
summary-stepsDown = odstupuje
summary-stores = ukládá { $entries }
summary-strikes = škrtá { $entries }
summary-takesTerm = přebírá epochu { $term }
summary-tally = má { $count } z potřebných { $needed }
summary-tries = zkouší { $server }
summary-turnsAway = odmítá { $client }
summary-unguarded = ignoruje pravidlo { $rule }
summary-votes = hlasuje pro { $server }
summary-wakes = probouzí se
summary-wins = vítězí v epoše { $term }
summary-withholds = zatím nemůže potvrdit { $entries }
summary-wouldNot = by nepodpořil { $server }
summary-wouldVote = by podpořil { $server }
tab-acceptors = Příjemci
tab-break = Porušit pravidlo
tab-clients = Klienti
tab-cluster = Jen cluster
tab-elections = Volební laboratoř
tab-events = Události
tab-inspect = Podrobnosti
tab-logs = Logy
tab-members = Členové
tab-messages = Zprávy
tab-more = Více
tab-network = Síť
tab-report = Zpráva
tab-rules = Pravidla
tab-settings = Nastavení
tab-stores = Úložiště
tab-why = Proč?
theme-dark = Tmavý
theme-high-contrast = Vysoký kontrast
theme-high-contrast-dark = Vysoký kontrast, tmavý
theme-host = Podle okolní stránky
theme-light = Světlý
theme-system = Podle systému
trace-cause = Obvyklá příčina: { $cause }
trace-causeApplyOrder = Záznamy provádí více vláken, nebo se lastApplied mění při uvolněném zámku.
trace-causeCommitRule = Chybí test log[N].term == currentTerm, nebo se matchIndex bere ze současného logu lídra, a ne ze zodpovězeného požadavku.
trace-causeConsistencyCheck = Kontroluje se jen délka logu, nebo se heartbeat vrátí ještě před kontrolou.
trace-causeElectionMajority = Odpověď se započte bez kontroly, že epocha je stále ta z požadavku, většina se počítá špatně, nebo sesazený lídr posílá se svou novou epochou.
trace-causeElectionRestriction = Logy se porovnávají jen podle délky. Nejdřív rozhodují epochy posledních záznamů, indexy až při shodě.
trace-causeElectionSafety = Dvojí hlas, hlas započtený v pozdější volbě, nebo vlákno, které čte currentTerm, když jeho server už nevede.
trace-causeLeaderAppendOnly = Požadavek sdílí záznamy s logem místo kopie, sestavuje se, když už server nevede, nebo je po snapshotu posunutý index.
trace-causeLeaderCompleteness = Hlas pro log, který je pozadu, příliš časné potvrzení, nebo přijaté záznamy ztracené zkrácením či pádem.
trace-causeLogMatching = Následovník vynechá kontrolu konzistence, nebo připojuje na konec logu, a ne za prevLogIndex.
trace-causeOneVote = votedFor se nekontroluje nebo nenastavuje, nebo se maže, i když epocha nevzrostla, často při přechodu na následovníka.
trace-causePersist = Některá cesta změní currentTerm, votedFor nebo log a odpoví bez uložení, nebo je restart nenačte.
trace-causeReplyTerm = Epocha odpovědi se vyplní před zvýšením currentTerm, vůbec, nebo až po uvolnění zámku.
trace-causeRisingTerm = currentTerm se nastaví z opožděného požadavku či odpovědi bez kontroly, že je jejich epocha vyšší.
trace-causeStaleTermCheck = Obsluha epochy neporovná, po porovnání přesto pokračuje, nebo je porovná dřív, než vezme zámek.
trace-causeStateMachineSafety = Následovník potvrzuje dál než po poslední záznam, jehož shodu požadavek prokázal, nebo se logy rozešly kvůli dřívějšímu nálezu.
trace-causeTruncateOnConflict = Log se při každém požadavku usekne za prevLogIndex, takže opožděný kratší požadavek vezme záznamy zpět.
trace-checked = Zkontrolováno: { $rules }.
trace-codeInferred = Odpovědi s { $code } se čtou jako úspěch. Pokud úspěch neznamená žádný jiný kód, první řádek { $mapping } umožní potvrzování zkontrolovat přesně.
trace-codeUnknown = Odpovědi mají kód jako { $code } a není jasné, který znamená úspěch. Určete to prvním řádkem, například { $mapping }
trace-crowded = { $file } obsahuje logy více členů. Dejte každému členovi vlastní soubor.
trace-empty = V { $file } není žádný řádek o Raftu.
trace-errorAt = { $file }, řádek { $line }: { $cause }
trace-foundAppliedOther = Na indexu { $index } provádí server { $server } { $command }, ale server { $other } provedl { $known }.
trace-foundApplyOrder = Server { $server } provádí záznam { $index } hned po záznamu { $last }.
trace-foundCandidateVotes = Server { $server } kandiduje v epoše { $term }, a přitom v ní hlasuje i pro server { $rival }. Je to bezpečné jen proto, že nevyhraje.
trace-foundCommitAhead = Server { $server } potvrzuje záznam { $index }, ale žádný lídr nemohl potvrdit dál než po { $justified }.
trace-foundCommitFew = Server { $server }, lídr epochy { $term }, potvrzuje záznam { $index }, ač o něm ví jen na { $count } z { $size } serverů.
trace-foundCommitOlder = Server { $server }, lídr epochy { $term }, potvrzuje záznam { $index } ze starší epochy. Žádný záznam jeho vlastní epochy ještě většina nemá.
trace-foundCommitOnAll = Server { $server }, lídr epochy { $term }, potvrzuje záznam { $index } ze starší epochy. Je to bezpečné jen proto, že ho má každý server.
trace-foundCommittedOther = Servery { $first } a { $second } potvrdily na indexu { $index } různé záznamy.
trace-foundLeaderChanged = Server { $server }, lídr epochy { $term }, ukazuje na indexu { $index } dva různé záznamy.
trace-foundLeaderLacks = Server { $server } vede v epoše { $term } bez záznamu { $index }, který server { $other } potvrdil v dřívější epoše.
trace-foundLeaderVotes = Server { $server } vede v epoše { $term } s vlastním hlasem, a přitom v ní hlasuje i pro server { $rival }.
trace-foundLogLost = Server { $server } ohlásil přijetí záznamu { $index }. Po restartu jeho log končí na { $last }.
trace-foundLogsDiffer = Logy serverů { $first } a { $second } mají oba záznam { $index } z epochy { $term }, ale na indexu { $differing } se liší.
trace-foundNoMajority = Server { $server } jedná jako lídr epochy { $term }, ač má včetně vlastního jen { $votes } z { $size } hlasů.
trace-foundReplyTerm = Server { $server } odpovídá na požadavek z epochy { $term } epochou { $answered }.
trace-foundRestriction = Server { $server } hlasuje pro server { $candidate }, jehož log končí záznamem { $theirIndex } z epochy { $theirTerm }. Jeho vlastní sahá nejméně po záznam { $index } z epochy { $term }.
trace-foundStaleTerm = Server { $server } přijímá požadavek serveru { $sender } z epochy { $term }, ač už ukázal epochu { $shown }.
trace-foundTermFalls = Server { $server } je v epoše { $term }, ač už ukázal epochu { $shown }.
trace-foundTruncation = Server { $server } ohlásil lídrovi epochy { $term } přijetí záznamu { $index }. Ještě v této epoše jeho log končí na { $last }.
trace-foundTwoLeaders = Epocha { $term } má dva lídry: server { $first } a server { $second }.
trace-foundTwoVotes = Server { $server } hlasuje v epoše { $term } dvakrát: pro server { $first } a pro server { $second }.
trace-foundUnchecked = Server { $server } přijímá záznamy navazující na záznam { $index } z epochy { $term }, který nikdy nedostal.
trace-foundUncheckedHeartbeat = Server { $server } přijímá heartbeat za záznamem { $index } z epochy { $term }, který nikdy nedostal. Je to bezpečné, jen dokud kvůli tomu žádná strana nic nepotvrdí.
trace-foundVoteLost = Server { $server } hlasoval v epoše { $term } pro server { $candidate } a v téže epoše to zapomněl.
trace-heading = Formát: { $format }. Servery: { $servers }. Události: { NUMBER($events) }.
trace-healthClimbing = Epochy { $first } až { $last } mají kandidáty, ale žádného lídra. Není-li některý server odříznutý, mohou být volební časovače příliš krátké nebo příliš podobné.
trace-healthCost = Odeslané požadavky: { NUMBER($requests) }. Potvrzené záznamy: { NUMBER($committed) }. Požadavků na jedno potvrzení: { NUMBER($each) }.
trace-healthCutOff = Server { $server } je od { NUMBER($from) } s do { NUMBER($to) } s odříznutý: žádný jeho požadavek nedojde a žádný nedojde k němu.
trace-healthLagging = Server { $server } ostatní nikdy nedožene: ohlásil přijetí po { $matched } a lídr potvrdil { $commit }. Požadavků od chvíle, kdy zaostal: { NUMBER($sent) }, z toho doručených: { NUMBER($arrived) }.
trace-healthNoCommit = Odeslané požadavky: { NUMBER($requests) }. Není vidět žádný potvrzený záznam.
trace-healthNoLeader = Po dobu { NUMBER($total) } s z { NUMBER($whole) } s není slyšet žádný lídr. Nejdelší úsek trvá od { NUMBER($from) } s do { NUMBER($to) } s.
trace-healthElections = Volby zaberou { NUMBER($total) } s z { NUMBER($whole) } s, nejdelší trvají od { NUMBER($from) } s do { NUMBER($to) } s. Jak dlouho předtím lídr chyběl, záznam neukazuje.
trace-healthNeverAccepts = Server { $server } ostatní nikdy nedožene: tomuto lídrovi neohlásil přijetí žádného záznamu a lídr potvrdil { $commit }. Požadavků od chvíle, kdy zaostal: { NUMBER($sent) }, z toho doručených: { NUMBER($arrived) }.
trace-leads = Server { $server } vede v epoše { $term }.
trace-lesson = Lekce: { $lesson }
trace-mixed = { $file } a { $other } mají různý formát. Otevřete je jednotlivě.
trace-moreLeaders = Další lídři: { NUMBER($count) }.
trace-needsApplies = řádky apply
trace-needsEntries = záznamy za každým prevLogIndex i s epochami
trace-needsCommits = požadavky s leaderCommit
trace-needsLogEnds = lastLogIndex a lastLogTerm
trace-needsEveryLine = všechny řádky od startu clusteru
trace-needsMembers = řádky state s members
trace-needsMessages = požadavky a odpovědi
trace-needsStates = řádky state
trace-noSuchField = Pole „{ $name }“ neexistuje. Přiřadit lze: { $known }.
trace-onlyRaft = Jako záznam běhu lze zapsat jen běh Raftu.
trace-notSimulated = Tento běh je záznam. Nemá simulaci, kterou by šlo číst nebo měnit.
trace-packed = { $file } je zabalený gzipem. Nejdřív ho rozbalte.
trace-packedDamaged = { $file } je zabalený gzipem a je příliš poškozený, než aby šel rozbalit.
trace-packedCut = { $file } končí předčasně. Přečetlo se, co šlo rozbalit.
trace-rule = Pravidlo: { $rule }
trace-ruleApplyOrder = Server zvýší lastApplied o jedna a tento záznam provede.
trace-ruleCommitRule = Lídr nastaví commitIndex na N, jen když má většina matchIndex ≥ N a záznam N je z jeho currentTerm.
trace-ruleConsistencyCheck = Následovník odmítne AppendEntries, pokud na prevLogIndex nemá záznam s epochou prevLogTerm.
trace-ruleElectionMajority = Kandidát se stane lídrem jen s hlasy většiny z téže epochy.
trace-ruleElectionRestriction = Server hlasuje jen pro kandidáta, jehož log je alespoň tak aktuální jako jeho vlastní.
trace-ruleElectionSafety = Epocha má nejvýše jednoho lídra.
trace-ruleLeaderAppendOnly = Lídr nikdy nepřepíše ani neodstraní záznam svého logu.
trace-ruleLeaderCompleteness = Záznam potvrzený v jedné epoše má v logu lídr každé pozdější epochy.
trace-ruleLogMatching = Dva logy se záznamem stejného indexu a epochy jsou až po něj stejné.
trace-ruleOneVote = Server dá hlas, jen když je votedFor prázdné nebo je to tento kandidát, takže hlasuje jednou za epochu.
trace-rulePersistLog = Server zapíše svůj log na disk dřív, než odpoví.
trace-rulePersistTerm = Server zapíše currentTerm na disk dřív, než odpoví.
trace-rulePersistVote = Server zapíše votedFor na disk dřív, než odpoví.
trace-ruleReplyTerm = Server nejdřív převezme vyšší epochu požadavku a pak odpoví svým currentTerm.
trace-ruleRisingTerm = Hodnota currentTerm serveru nikdy neklesá.
trace-ruleStaleTermCheck = Server odmítne požadavek, jehož epocha je nižší než jeho currentTerm.
trace-ruleStateMachineSafety = Žádné dva servery neprovedou na stejném indexu různé záznamy.
trace-ruleTruncateOnConflict = Následovník odstraňuje záznamy až od toho, který je v rozporu s novým.
trace-serverLog = Log serveru uvádí jen role, epochy, hlasy a restarty. Replikace v něm vidět není.
trace-nameless = { $file } neuvádí, který člen ho zapsal, a tak se tento člen jmenuje podle souboru. Může se objevit podruhé pod svým id.
trace-skippedCutOff = Přeskočené useknuté poslední řádky: { NUMBER($count) }
trace-skippedDamaged = Přeskočené poškozené řádky: { NUMBER($count) }
trace-skippedLeftover = Přeskočené řádky, které se opakují nebo zbyly z dřívějšího testu: { NUMBER($count) }
trace-skippedText = Přeskočené řádky jiného výstupu: { NUMBER($count) }
trace-skippedUnlinked = Přeskočené řádky, jejichž volání chybí nebo sdílí id s jiným: { NUMBER($count) }
trace-skippedUnrelated = Přeskočené řádky o zprávách, které nebyly rozpoznány jako Raft: { NUMBER($count) }
trace-split = Kde servery začínají od nuly, předpokládá se nový test. Chcete-li testy označit sami, napište před každý { $mark }.
trace-stepAccept = Server { $to } přijímá { $rpc } serveru { $from } z epochy { $term } a odpovídá epochou { $answered }.
trace-stepAckArrives = Server { $from } se dozvídá, že server { $to } má jeho log po záznam { $last } z epochy { $lastTerm }.
trace-stepAnswer = Server { $to } odpovídá na { $rpc } serveru { $from } z epochy { $term } epochou { $answered }.
trace-stepApply = Server { $server } provádí svůj log po záznam { $index }.
trace-stepAsk = Server { $from } žádá server { $to } o hlas v epoše { $term }.
trace-stepAskWithLog = Server { $from } žádá server { $to } o hlas v epoše { $term }. Jeho log končí záznamem { $last } z epochy { $lastTerm }.
trace-stepCommand = V logu serveru { $server } je záznam { $index } z epochy { $term } a obsahuje { $command }.
trace-stepCommit = Server { $server } uvádí, že log je potvrzený po záznam { $index }.
trace-stepCrash = Server { $server } padá.
trace-stepEntry = V logu serveru { $server } je záznam { $index } z epochy { $term }.
trace-stepFollows = Server { $server } zná server { $leader } jako lídra epochy { $term }.
trace-stepGrant = Server { $to } dává svůj hlas v epoše { $term } serveru { $from }.
trace-stepHeartbeat = Server { $from } jako lídr epochy { $term } posílá serveru { $to } heartbeat.
trace-stepLogEnds = { $before } Jeho log končí na { $last }.
trace-stepNoVote = { $before } Nemá zapsaný žádný hlas.
trace-stepPreVote = Server { $from } se ptá, zda by pro něj server { $to } hlasoval v epoše { $term }.
trace-stepRecv = Server { $to } dostává od serveru { $from } { $rpc } z epochy { $term }.
trace-stepRefuse = Server { $to } odmítá { $rpc } serveru { $from } z epochy { $term } a odpovídá epochou { $answered }.
trace-stepReturn = Server { $from } dostává odpověď serveru { $to } na svůj { $rpc }.
trace-stepRole = Server { $server } je { $role }.
trace-stepRoleInTerm = Server { $server } je { $role } v epoše { $term }.
trace-stepSendEntries = Server { $from } jako lídr epochy { $term } posílá serveru { $to } záznamy { $first } až { $last }.
trace-stepSendEntry = Server { $from } jako lídr epochy { $term } posílá serveru { $to } záznam { $last }.
trace-stepSnapshot = Server { $from } jako lídr epochy { $term } posílá serveru { $to } snapshot.
trace-stepStart = Server { $server } startuje.
trace-stepState = Server { $server } hlásí svůj stav.
trace-stepTerm = Server { $server } je v epoše { $term }.
trace-stepVoteArrives = Server { $from } dostává hlas serveru { $to } pro epochu { $term }.
trace-test = Test { $number }, od { $place } { $name }
trace-times = V tomto testu se to stane { NUMBER($count) }krát. Zde je jeden z případů.
trace-tooLarge = Záznam běhu smí mít po rozbalení nejvýše { NUMBER($megabytes) } MB. Zaznamenávejte testy po jednom.
trace-tooManyEvents = Záznam běhu smí mít nejvýše { NUMBER($most) } událostí. Zaznamenávejte testy po jednom.
trace-tooManyServers = Počet serverů v jednom testu je { NUMBER($count) }, nejvýše jich smí být { $most }.
trace-tooManyToDraw = Počet serverů v tomto testu je { $count }, ale na scénu se jich vejde { $most }. { $verdict } Celou zprávu vypíše příkaz „raftlab trace“.
trace-unchecked = Nezkontrolováno, chybí { $needs }: { $rules }.
trace-unknown = { $file } neobsahuje záznam běhu. Raftlab čte svůj formát rpc, zprávy Maelstromu, záznam TLA+ z etcd a logy etcd a hashicorp/raft. JSON musí mít jeden objekt na řádek.
trace-unmatched = Žádné pole zde neodpovídá „{ $field }“. Nerozpoznáno: { $keys }. Určete ho prvním řádkem, například { $mapping }
trace-unmatchedFlag = Žádné pole zde neodpovídá „{ $field }“. Nerozpoznáno: { $keys }. Určete ho prvním řádkem, například { $mapping } U kódu připište hodnotu, která znamená ano, třeba Err=0.
trace-verdict =
    { $count ->
        [0] Žádné porušení není prokázáno.
       *[other] Prokázaná porušení: { NUMBER($count) }.
    }
report-clean = Porušení neprokázáno
report-violation = Porušení { $rule }, řádek { $line }
report-deviation = Odchylka od { $rule }, řádek { $line }
report-steps = Ukázat kroky
report-whole = Celý běh
report-lesson = Lekce: { $title }
report-summary = Co se kontrolovalo
report-findings = Nálezy
report-test = Test
report-line = { $file }, řádek { $line }:
report-inTest = Test { $number }: { $label }
report-request = Příslušný požadavek, řádek { $line }:
report-leaders = Lídři
report-cutShort = Seznamy jsou zkrácené. Celé je vypíše příkaz „raftlab trace --json“.
report-inferred = Každý server je nakreslen tak, jak ho naposledy ukázaly jeho vlastní řádky. Šrafované záznamy jsou odvozené z požadavků, které přijal.
report-back = Zpět k záznamu běhu
report-door = Prověřit Raft
report-invite = Zaznamenejte běh své implementace. Raftlab ho přehraje a ukáže první pravidlo z článku, které poruší.
report-formats = Čte svůj formát rpc, zprávy Maelstromu, záznam TLA+ z etcd a logy etcd a hashicorp/raft, i zabalené gzipem. Nástroje pro záznam v Go a Pythonu popisuje docs/traces.md v Raftlabu.
report-example = Čtyři řádky formátu rpc zaznamenají jedno volání:
report-choose = Vybrat soubory…
report-drop = Nebo je přetáhněte na stránku. Nic neopustí váš počítač.
report-reading = Čte se záznam běhu
report-read = Přečteno { NUMBER($megabytes) } MB
report-checking = Kontrolují se pravidla…
report-stop = Zastavit
report-stopped = Čtení záznamu bylo zastaveno před koncem.
tour-violation = { $text } Další kroky to dokazují řádek po řádku.
tour-deviation = Takto to v článku není, ale samo o sobě to není porušení: { $text }
tour-both = { $first } { $second }
tour-restarts = Server { $server } se restartuje. Žádný řádek neříká, kdy se zastavil, a tak je až sem nakreslen tak, jak byl naposledy vidět.
tour-skipped = Přeskočené řádky: { NUMBER($count) }.
tour-summary = Zkontrolovaná pravidla: { $checked }. Pravidla, pro která v záznamu chybějí řádky: { $unchecked }.
traced-by = Server { $server } { $action }.
traced-doubtful = { $text } To nikdy nedojde a může to pocházet od ukončené instance.
traced-killed = Vlákno serveru { $server } stále odesílá, přestože server spadl. Nic z toho nedojde.
traced-lost = { $text } Zpráva nikdy nedojde.
traced-hasReply = má odpověď od { $server }
traced-loses = { $rpc } pro { $server } se ztrácí
traced-noLeader = Žádný server se neprojevuje jako lídr.
traced-sends = posílá { $rpc } pro { $server }
view-language = Jazyk
view-leave = Opustit celou obrazovku
view-menu = Motiv a jazyk
view-noFullScreen = Celá obrazovka tu není povolena.
view-present = Prezentovat na celé obrazovce
view-theme = Motiv
why-heardLeader = právě slyšel lídra { $leader }
why-leads = sám je lídr
why-olderLog = jeho poslední záznam je z epochy { $mine }, u { $candidate } jen z epochy { $theirs }
why-shorterLog = jeho log sahá po index { $mine }, log { $candidate } jen po { $theirs }
why-staleTerm = žádost je z epochy { $theirs } a on už je v epoše { $mine }
why-voted = v této epoše už hlasoval pro { $server }
why-votedSelf = v této epoše už hlasoval pro sebe
witness-appends = { $server } připojuje { $entries } a spojí se s { $servers }.
witness-appendsAlone = { $server } připojuje { $entries }, ale s nikým se nespojí.
witness-button = Ukázat jak
witness-commits = Přicházejí odpovědi: { $server } napočítá záznam { $index } na většině a potvrdí ho.
witness-copies = { $server } kopíruje svůj log po záznam { $index } na { $servers }.
witness-copiesCommitted = { $server } kopíruje svůj log po záznam { $index } na { $servers }, který se dozví, že to vše je potvrzeno.
witness-end = Toto jsou zadané logy a cestou nebylo porušeno žádné pravidlo Raftu.
witness-endUnlike = Toto jsou zadané logy. Liší se jen index potvrzení nebo snímek na { $servers }: v Raftu se smějí opožďovat více způsoby, než umějí servery Raftlabu předvést.
witness-forget = Po restartu zůstává na { $servers } stejný log, ne však role a commitIndex, které nejsou na disku.
witness-hint = Tyto logy mohou vzniknout. Přehrát běh, který k nim vede od prázdných logů.
witness-noLeader = Vypršením časovače začíná epocha { $term }, ale hlasy se ztratí, takže zůstane bez lídra.
witness-noLeaders = Vypršením časovačů začínají epochy { $first } až { $last }, ale hlasy se ztratí, takže zůstanou bez lídra.
witness-none = Tyto logy mohou vzniknout, ale Raftlab z toho nedokázal sestavit lekci.
witness-overwrites = { $append } Tím přepíše, co je na { $servers } v rozporu.
witness-restartsAndWins = { $server } se restartuje a vyhrává epochu { $term } s hlasy { $voters }.
witness-snapshot = Na { $servers } nahrazuje potvrzené záznamy snímek.
witness-start = Všechny logy jsou prázdné. Takto mohou lídři zadané logy zapsat, epochu po epoše.
witness-stepsDown = { $server } je odříznut. S CheckQuorum odstupuje a ponechává si svůj commitIndex.
witness-tells = AppendEntries od { $server } sděluje { $servers }, že log je potvrzen po záznam { $index }.
witness-title = Jak tyto logy vznikly
witness-wins = Serveru { $server } vyprší časovač a vyhrává epochu { $term } s hlasy { $voters }.
witness-winsDespite = { $win } Obejde se bez { $servers }, kde je log aktuálnější.
