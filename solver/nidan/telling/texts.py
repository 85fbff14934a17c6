"""What `telling` says, in Japanese and English."""

from nidan.text import Text

# Lines that change nothing
REMARK = Text("条件ではないと読みました。何も変えていません。", "Read as a remark. Nothing was changed.")
HEADING = Text("見出しとして読みました。続く文に当てはめます。", "Read as a heading for the sentences that follow.")
ASKS_US = Text("ご質問と読みました。何も変えていません。", "Read as a question. Nothing was changed.")
WHO_IS_BEHIND = Text("年5日の年休や夏休みが遅れている人は、勤務表を作ったあと、「講評」シートの「休暇の取り方」に出ます。", "Once the roster is made, the feedback sheet lists who is behind with annual or summer leave.")
NOTHING_TO_LIFT = Text("もともと制限していないので、何も変えていません。", "No rule forbids this, so nothing was changed.")
TOO_LONG = Text("文章が長すぎます。{most:,}字、{lines}行までに分けてください。", "The text is too long. Split it into parts of at most {most:,} letters and {lines} lines.")
NO_SUCH_STAFF = Text("ID「{id}」のスタッフはいません。", 'Nobody has the id "{id}".')

# Not understood
LONG_SENTENCE = Text("1つの文が長すぎます。「。」や改行で区切ってください。", "This sentence is too long. Split it with full stops or line breaks.")
NO_READING = Text("条件として読み取れませんでした。だれの、どの勤務を、どうするかを書いてください。", "No condition could be read. Say who, which shift, and what is to hold.")
LEFT_OVER = Text("「{words}」の意味を読み取れませんでした。理由なら（ ）に入れてください。", 'Could not read 「{words}」. If it is a reason, put it in brackets.')
TWO_NOES = Text("打ち消しの言い方が二通りに読めます。「〜はつけない」「〜回まで」のように書いてください。", "The negation can be read in two ways. Say it plainly.")
NO_SUCH_DATE = Text("暦にない日付か、順序が逆の期間があります。", "A date does not exist, or a range runs backwards.")
ALWAYS_HOLDS = Text("この標準のルールは、外すことも弱めることもできません。", "This standard rule can be neither switched off nor softened.")
WHICH_RULE = Text("同じ言い方の標準のルールが2つあります。数は「ルール」シートで直してください。", "Two standard rules have these words. Change the numbers on the sheet of rules.")
NO_SUCH_SHIFT = Text("この病棟の記号に「{word}」がありません。先に「記号」に入れてください。", 'The ward has no symbol for "{word}". Add one to the symbols first.')
NOTHING_ELSE = Text("この病棟では、それ以外の勤務はもともとつきません。", "The ward places no other shifts anyway.")
EVERY_SHIFT_THEN = Text("その時刻では、入れる勤務がなくなります。先に「記号」に短い勤務を足してください。", "That time leaves her no shift. Add a shorter one to the symbols first.")
NO_SHIFT_THEN = Text("その勤務は、その時刻にかかりません。「記号」の時刻を確かめてください。", "That shift is not on at that time. Check its hours among the symbols.")

# Questions
WHO = Text("どなたのことですか。名前を入れてください。", "Who is meant? Add a name.")
AMONG_WHOM = Text("「{words}」の人数ですか、全体の人数ですか。理由は（ ）に入れてください。", 'Does the number count "{words}", or everyone? Put the reason in brackets.')
WITH_WHOM = Text("どなたとどなたの組み合わせですか。", "Which two are meant?")
WHICH_OF = Text("「{name}」は、{names}のどなたですか。", 'Is "{name}" {names}?')
NOT_ON_STAFF = Text("「{name}」がどなたか分かりません。「スタッフ」にある名前かタグで書いてください。", 'Who is "{name}"? Use a name or a tag from the staff list.')
WHICH_SHIFT = Text("どの勤務のことですか。「夜勤」「日勤」などを入れてください。", "Which shift is meant?")
WHICH_DAYS = Text("いつのことですか。日付か曜日、または回数を入れてください。", "When? Add a date, a weekday or a number of times.")
HOW_MANY = Text("いくつにしますか。回数や人数を数字で入れてください。", "How many? Add a number.")
ONE_NUMBER = Text("上限や下限は、どちらの数にしますか。1つにしてください。", "Which of the numbers is the bound?")
TWO_PRIORITIES = Text("「必ず」と「できれば」が、どこにかかるか分かりません。2つの文に分けてください。", "Which part is a must, and which a wish? Write two sentences.")
WHICH_LINE = Text("どの条件の期間ですか。その条件と同じ行に、続けて書いてください。", "Which condition has these dates? Write them on its line.")
STILL_BOUND = Text("前の条件も当てはまるので、厳しいほうが効きます：{old} 例外にするなら、前の行に「ただし〜」と続けて書いてください。", "An earlier, stricter line still applies: {old} To make an exception, add it to that line after ただし.")
CONTRADICTS_ITSELF = Text("1つの文の中に、両立しない内容があるように読めます。文を分けてください。", "Parts of this sentence seem to contradict each other. Split it.")
HERS_OR_ALL = Text("「{name}」のことですか、全員のことですか。理由のあとに、名前か「全員」を入れてください。", 'Is this about "{name}", or everyone? Say which after the reason.')
THEN_OR_ALWAYS = Text("「{words}」だけのことですか、ずっとですか。理由は（ ）に入れて、いつのことかを書いてください。", 'Does this hold only on "{words}", or always? Say when, and put the reason in brackets.')
WHICH_TOTAL = Text("全部でいくつにしますか。今の数や増やす数ではなく、「月4回まで」「6人以上」のように書いてください。", "How many in all? Give the number that is to hold, not the present one or a change.")
UNDECIDED = Text("「{words}」では決められません。決まったら、日付や回数を入れてください。", '"{words}" leaves it open. Add the date or the number once it is settled.')
DATE_OR_COUNT = Text("「{words}」は日数ですか、日付ですか。", 'Is "{words}" a number of days, or a date?')
TIMES_OR_PEOPLE = Text("この数は回数ですか、人数ですか。", "Is this a number of times, or of people?")
EACH_OR_TOTAL = Text("それぞれの回数ですか、合わせた回数ですか。", "Is that for each shift, or for all together?")
ONLY_WHAT = Text("その日だけ日勤にするのですか、ほかの日は勤務しないのですか。", "Is she on days then, or does she work on no other day?")
NIGHTS_IN_A_ROW = Text("夜勤の連続とは、明けの翌日に入ることですか、休みを1日はさんで入ることですか。", "Do nights in a row follow the night's end at once, or after one day off?")
FORTNIGHT_FROM = Text("隔週は、どの日からですか。", "Every other week from which date?")
WRONG_WEEKDAY = Text("日付と曜日が合いません。暦では{date}です。", "The date and the weekday differ. The calendar has {date}.")
OUTSIDE = Text("「{words}」は、この勤務表（{first}〜{last}）の期間外です。日付は合っていますか。", '"{words}" lies outside this roster ({first} to {last}). Is the date right?')
PARTLY_OUTSIDE = Text("この勤務表の期間外の日が入っています。期間内の日だけにしてください。", "Some of the days lie outside this roster. Give only those within it.")
NEEDS_GRANT = Text("有休の付与日と付与日数がまだ入っていません。「有休は4/1に20日付与、残り3日と2時間」のように、あわせて書いてください。", "The date and the days of her grant are not known yet. Give them too, as in 有休は4/1に20日付与、残り3日と2時間.")
CORRECTS = Text("言い直しですか、追加ですか。正しい内容だけを書いてください。", "Is that a correction or an addition? Write only what is to hold.")
TAKES_BACK = Text("前の希望の取り消しや日付の訂正ですか。まだ何も変えていません。「希望」シートで、その日の欄を直してください。", "Does this take back or move a request? Nothing was changed. Edit that day among the requests.")
NOT_A_REQUEST = Text("日付の希望ではないので、取り込んでいません。ルールにするなら「条件」に書いてください。", "This is no request for a date, so it was not taken in. To make it a rule, write it among the conditions.")

# Read-backs
PRIORITIES = {
    "must": Text("（必ず守る）", " (must)"),
    "high": Text("（優先度：高）", " (priority: high)"),
    "medium": Text("（できれば。優先度：中）", " (if possible; priority: medium)"),
    "low": Text("（余裕があれば。優先度：低）", " (if there is room; priority: low)"),
    "off": Text("（今は使わない）", " (switched off)"),
}
POINTS = Text("（{points}点）", " ({points} points)")
NOBODY = Text("（今は{words}に当たる人がいません。「スタッフ」で確かめてください）", " (nobody is {words} at present; check the staff list)")
REQUESTED = Text("{name}さんは、{dates}を「{symbol}」にする。", '{name}: "{symbol}" on {dates}.')
REFUSED = Text("{name}さんには、{dates}に「{symbol}」をつけない。", '{name}: no "{symbol}" on {dates}.')
DETAILS = {
    "joins": Text("{name}さんは、{value}に入職する。", "{name} joins on {value}."),
    "leaves": Text("{name}さんは、{value}まで在籍する。", "{name} is on the ward until {value}."),
    "weekly_offs": Text("{name}さんの週休は、月{value}日にする。", "{name} has {value} days off a month."),
    "tags": Text("{name}さんを、{value}に加える。", "{name}: tagged {value}."),
    "team": Text("{name}さんを、チーム{value}に移す。", "{name}: in team {value}."),
    "group": Text("{name}さんを、グループ{value}に移す。", "{name}: in group {value}."),
    "statuses": Text("{name}さんは、{value}とする。", "{name}: {value}."),
    "annual_leave": Text("{name}さんの有休は、{value}とする。", "{name}'s annual leave: {value}."),
}
BETWEEN_NAMES = Text("さん、", ", ")
REMOVED = Text("{name}さんの{value}を解除する。", "{name} is no longer: {value}.")
LEDGER = Text("{date}に{days}日付与、残り{left}日と{hours}時間", "{days} days granted on {date}, with {left} days and {hours} hours left")
FROM, UNTIL = Text("{date}から", "from {date} "), Text("{date}まで", "until {date} ")
SETTINGS = {
    "weekly_offs": Text("全員の週休は、月{value}日にする。", "Everyone has {value} days off this month."),
    "holidays_as_weekdays": Text("祝日も曜日どおりにする。", "Holidays are ordinary days."),
    "night_hours_exempt": Text("72時間の対象外にする。", "The ward has no 72-hour limit."),
    "week_start": Text("週の始まりは、{value}曜にする。", "Weeks start on {value}."),
    "request_deadline": Text("希望の締め切りは、毎月{value}日にする。", "Requests are due on day {value} of the month."),
    "wishes_counted": Text("優先する希望の数は、{value}にする。", "{value} wishes count."),
    "patients": Text("1日平均入院患者数は、{value}人にする。", "The ward has {value} inpatients on average."),
    "Sn-N-25.starts_only": Text("夜勤の回数は入りだけで数える。", "Only the start of a night counts towards her nights."),
    "unasked_leave": Text("希望のない有休は入れない。", "No leave is placed that nobody asked for."),
}
NOT_SET = Text("「{words}」を解除する。", 'No longer: "{words}".')
STANDARD_ON = Text("標準のルール「{title}」を使う。", 'The standard rule "{title}" is in force.')
STANDARD_OFF = Text("標準のルール「{title}」を使わない。", 'The standard rule "{title}" is switched off.')
NO_STANDARDS = Text("標準のルールは、すべて使わない。（週休の日数や連勤の上限も外れます。必要人数は残ります）", "Every standard rule is switched off, also those of days off and runs of work. Head counts stay.")
LIFTED = Text("{who}の「{shifts}」の制限を解除する。", '{who} may have "{shifts}" again.')

# Earlier lines
REPLACES = Text("前の条件「{old}」を置き換えました。", 'This replaces "{old}".')
CONTRADICTS = Text("「{old}」と両立しません。どちらかを直してください。", 'This cannot hold together with "{old}". Change one of them.')
